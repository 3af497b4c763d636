package dev.magritte.system.io;

import static dev.magritte.system.io.Platform.UNIX;
import static dev.magritte.system.io.Platform.WINDOWS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlatformTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '~',
      textBlock =
          """
          plain words   → plain words
          C:\\a b\\     → C:\\a b\\
          {"a":1}       → "{\\"a\\":1}"
          "quoted"      → "\\"quoted\\""
          a\\"b\\c      → "a\\\\\\"b\\c"
          """)
  void quotesReachAWindowsProgram(String argument, String given) {
    assertThat(WINDOWS.argument("a.exe", argument, false)).isEqualTo(given);
    assertThat(UNIX.argument("a.cmd", argument, false)).isEqualTo(argument);
  }

  @Test
  void quotesAreNotEscapedTwice() {
    assertThat(WINDOWS.argument("a.exe", "say \"hi\"", true)).isEqualTo("say \"hi\"");
  }

  @Test
  void anArgumentThatJavaWouldChangeIsRefused() {
    assertThatThrownBy(() -> WINDOWS.argument("a.exe", "\"a\"", true))
        .hasMessageContaining("quotes");
    assertThatThrownBy(() -> WINDOWS.argument("a.exe", "a\"\\", false))
        .hasMessageContaining("quotes");
    assertThatThrownBy(() -> WINDOWS.argument("a.cmd", "a b\\", false))
        .hasMessageContaining("backslash");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a&b", "a|b", "%PATH%", "!x!", "a\"b", "a^b", ">f", "a\nb"})
  void shellSyntaxDoesNotReachABatchFile(String argument) {
    for (String program : List.of("C:\\npm.cmd", "RUN.BAT", "run.bat. ")) {
      assertThatThrownBy(() -> WINDOWS.argument(program, argument, false))
          .hasMessageContaining("batch file");
    }
  }

  @Test
  void aBatchFileGetsEachArgumentAsOne() {
    assertThat(WINDOWS.argument("mvn.cmd", "-Dx=1,2", false)).isEqualTo("\"-Dx=1,2\"");
    assertThat(WINDOWS.argument("mvn.cmd", "verify", false)).isEqualTo("verify");
  }

  @Test
  void pathExtensionsAreTriedInTheirOrder() {
    assertThat(WINDOWS.programNames("npm", ".CMD;.VBS;.EXE;"))
        .containsExactly("npm.cmd", "npm.exe");
    assertThat(WINDOWS.programNames("python3.11", ".EXE")).containsExactly("python3.11.exe");
    assertThat(WINDOWS.programNames("git.EXE", ".CMD")).containsExactly("git.EXE");
    assertThat(WINDOWS.programNames("a", null)).containsExactly("a.com", "a.exe", "a.bat", "a.cmd");
    assertThat(UNIX.programNames("npm", ".CMD")).containsExactly("npm");
  }

  @Test
  void onlyWindowsIgnoresTheCaseOfVariables() {
    assertThat(WINDOWS.variableName(List.of("TEMP", "Path"), "PATH")).isEqualTo("Path");
    assertThat(WINDOWS.variableName(List.of("Path"), "New")).isEqualTo("New");
    assertThat(UNIX.variableName(List.of("Path"), "PATH")).isEqualTo("PATH");
  }

  @Test
  void onWindowsTheNameMakesAProgram() throws IOException {
    try (FileSystem memory = Jimfs.newFileSystem(Configuration.windows())) {
      assertThat(Platform.isProgram(Files.createFile(memory.getPath("notes.txt")))).isFalse();
      assertThat(Platform.isProgram(Files.createFile(memory.getPath("npm")))).isFalse();
      assertThat(Platform.isProgram(Files.createFile(memory.getPath("NPM.CMD")))).isTrue();
      assertThat(Platform.isProgram(Files.createDirectory(memory.getPath("a.exe")))).isFalse();
    }
  }

  @Test
  void aBackslashIsPartOfANameOnUnix() {
    assertThat(UNIX.withSlashes("a\\b")).isEqualTo("a\\b");
  }
}
