package dev.magritte.system.program;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ProgramsTest {
  @Test
  void onWindowsABatchFileIsFoundBesideAShellScriptOfTheSameName() throws IOException {
    try (FileSystem memory = Jimfs.newFileSystem(Configuration.windows())) {
      Path script = Files.createFile(memory.getPath("npm"));
      Path batch = Files.createFile(memory.getPath("npm.cmd"));

      assertThat(Programs.programAt(script, ".EXE;.CMD")).isEqualTo(batch);
      assertThat(Programs.programAt(script, ".EXE")).isNull();
    }
  }
}
