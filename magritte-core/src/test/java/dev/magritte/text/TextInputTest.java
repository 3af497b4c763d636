package dev.magritte.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.magritte.common.Source;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TextInputTest {
  private static final Charset WINDOWS = Charset.forName("windows-1252");
  private static final List<String> UNICODE =
      List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE");

  @Test
  void findsEachUnicodeEncodingWithOrWithoutAMark() throws IOException {
    for (String text :
        List.of("id,né\r\n😀,€\n", "名前と住所\n東京都\n", "Привет мир", "ab\n".repeat(9000))) {
      for (String name : UNICODE) {
        for (String mark : List.of("", "\uFEFF")) {
          assertThat(all((mark + text).getBytes(Charset.forName(name)))).as(name).isEqualTo(text);
        }
      }
    }
  }

  @Test
  void readsTheSameWhenBytesComeOneByOne() throws IOException {
    for (String name : UNICODE) {
      byte[] bytes = "\uFEFFné\r\n😀\rx".getBytes(Charset.forName(name));
      assertThat(lines(trickle(bytes))).as(name).containsExactly("né", "😀", "x");
    }
    assertThat(lines(trickle("café €\nné".getBytes(WINDOWS)))).containsExactly("café €", "né");
  }

  @Test
  void fallsBackToWindows1252() throws IOException {
    for (String text :
        List.of(
            "café",
            "Gruß… für",
            "„Gruß“",
            "«\u00A0été\u00A0»",
            "ÄÖÜäöüß",
            "àáâãäåæçèéêëìíîïðñò",
            "þýðing")) {
      assertThat(all(text.getBytes(WINDOWS))).isEqualTo(text);
    }
  }

  @Test
  void fallsBackFarIntoTheText() throws IOException {
    String text = "plain\n".repeat(200_000) + "café\n";
    assertThat(all(text.getBytes(WINDOWS))).isEqualTo(text);
  }

  @Test
  void refusesAMixOfEncodingsAfterTheGoodLines() throws IOException {
    for (String bytes : List.of("\303\251\r\nb\r\n\351\r\n", "\351\nb\n\303\251\n")) {
      TextInput text = TextInput.of(new ByteArrayInputStream(bytes.getBytes(ISO_8859_1)), "f");
      List<String> batch = new ArrayList<>();
      text.readLines(batch, 100, 100);
      assertThat(batch).containsExactly("é", "b");
      assertThatThrownBy(() -> text.readLine(100))
          .hasMessageStartingWith("f:3: ")
          .hasMessageContainingAll("UTF-8", "{ encoding = NAME }");
    }
  }

  @Test
  void refusesOtherCodePagesUnlessOneIsNamed() throws IOException {
    for (String[] sample : new String[][] {{"windows-1251", "x\nМосква"}, {"GBK", "x\n粮祭栏桔"}}) {
      Charset charset = Charset.forName(sample[0]);
      byte[] bytes = sample[1].getBytes(charset);
      assertThatThrownBy(() -> all(bytes)).hasMessageContainingAll("f:2: ", "encoding");
      assertThat(TextInput.of(new ByteArrayInputStream(bytes), "f", charset).readAll(100))
          .isEqualTo(sample[1]);
    }
  }

  @Test
  void neverReplacesACharacter() {
    for (String bytes :
        List.of(
            "a\201",
            "\303\251\303",
            "\377\376a\0b",
            "\377\376\0\330a\0",
            "\037\213\010\0\0\0\0\0\0\3")) {
      assertThatThrownBy(() -> all(bytes.getBytes(ISO_8859_1))).isInstanceOf(TextException.class);
    }
  }

  @Test
  void nulsAreNotAlwaysUtf16() throws IOException {
    assertThat(all("one\0two three\n".getBytes(UTF_8))).isEqualTo("one\0two three\n");
    for (String padded : List.of("name,note\nZoë,café €5\0\nBob,plain\n", "Zoë Smith\0\n")) {
      assertThat(all(padded.getBytes(UTF_8))).isEqualTo(padded);
      assertThat(all(("x" + padded).getBytes(UTF_8))).isEqualTo("x" + padded);
    }
    InputStream names = new ByteArrayInputStream("a\0b\0".getBytes(UTF_8));
    assertThat(TextInput.withNuls(names, "f", null).readAll(9)).isEqualTo("a\0b\0");
  }

  @Test
  void neverWaitsPastALine() throws IOException {
    InputStream silent =
        new InputStream() {
          @Override
          public int read() {
            throw new AssertionError("this read would block");
          }

          @Override
          public int read(byte[] into, int offset, int length) {
            return read();
          }
        };
    for (String bytes : List.of("\n", "y\n", "y\r", "\351\n", "a\nb\nc")) {
      InputStream pipe =
          new SequenceInputStream(new ByteArrayInputStream(bytes.getBytes(ISO_8859_1)), silent);
      List<String> batch = new ArrayList<>();
      TextInput.of(pipe, "pipe").readLines(batch, 100, 100);
      assertThat(batch).isEqualTo(bytes.replace("c", "").lines().toList());
    }
  }

  @Test
  void boundsTheLengthOfALine() throws IOException {
    TextInput text = TextInput.of(trickle("abc\nabcd\n".getBytes(UTF_8)), "f");
    assertThat(text.readLine(3)).isEqualTo("abc");
    assertThatThrownBy(() -> text.readLine(3))
        .isInstanceOfSatisfying(TextException.class, e -> assertThat(e.isTooLong()).isTrue())
        .hasMessageStartingWith("f:2: ");
  }

  @Test
  void scriptsAreDecodedToo(@TempDir Path folder) throws IOException {
    for (String name : List.of("UTF-16", "UTF-16LE", "windows-1252")) {
      Path file = Files.writeString(folder.resolve(name), "put é\r\n", Charset.forName(name));
      assertThat(Source.of(file).text()).isEqualTo("put é\r\n");
    }
  }

  private static String all(byte[] bytes) throws IOException {
    return TextInput.of(new ByteArrayInputStream(bytes), "f").readAll(Integer.MAX_VALUE);
  }

  private static List<String> lines(InputStream in) throws IOException {
    TextInput text = TextInput.of(in, "f");
    List<String> lines = new ArrayList<>();
    for (String line = text.readLine(100); line != null; line = text.readLine(100)) {
      lines.add(line);
    }
    return lines;
  }

  private static InputStream trickle(byte[] bytes) {
    return new ByteArrayInputStream(bytes) {
      @Override
      public synchronized int read(byte[] into, int offset, int length) {
        return super.read(into, offset, Math.min(length, 1));
      }
    };
  }
}
