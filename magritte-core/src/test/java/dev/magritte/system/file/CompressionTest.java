package dev.magritte.system.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.io.MoreFiles;
import dev.magritte.Engine;
import dev.magritte.common.Limits;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CompressionTest {
  private static final byte[] BOMB = " ".repeat(20_000_000).getBytes(UTF_8);

  @TempDir Path folder;

  private List<@Nullable Object> eval(Limits limits, String script) {
    Engine.Builder builder = Engine.builder().workingFolder(folder).allowRead(folder);
    return builder.allowWrite(folder).limits(limits).build().eval(script).values();
  }

  private List<@Nullable Object> eval(String script) {
    return eval(Limits.defaults(), script);
  }

  private static byte[] gzip(byte[] content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(content);
    }
    return bytes.toByteArray();
  }

  private Path zip(Charset names, Map<String, byte[]> entries) throws IOException {
    Path file = folder.resolve("a.zip");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file), names)) {
      out.setLevel(entries.containsValue(BOMB) ? 1 : 0);
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        out.putNextEntry(new ZipEntry(entry.getKey()));
        out.write(entry.getValue());
      }
    }
    return file;
  }

  private Path sampleZip() throws IOException {
    byte[] table = "n\n1\n2\n".getBytes(UTF_8);
    return zip(
        UTF_8,
        Map.of("2024/may.csv", table, "june.csv.gz", gzip(table), "é.txt", "tea".getBytes(UTF_8)));
  }

  @Test
  void aZipIsListedAndReadAsAFolder() throws IOException {
    sampleZip();

    assertThat(
            eval("list-folder { recursive = $true } a.zip | each (?f => str $f!path ' ' $f!kind)"))
        .containsExactly(
            "a.zip/2024 folder",
            "a.zip/2024/may.csv file",
            "a.zip/june.csv.gz file",
            "a.zip/é.txt file");
    assertThat(eval("from-csv a.zip/2024/may.csv | count; count < a.zip/june.csv.gz"))
        .containsExactly(2L, 3L);
    assertThat(eval("field size (file-info a.zip/2024/may.csv); field kind (file-info a.zip)"))
        .containsExactly(6L, "file");
    assertThat(eval("exists a.zip/2024 && put yes; exists a.zip/x || put no"))
        .containsExactly("yes", "no");
  }

  @Test
  void aZipIsUnpackedByCopying() throws IOException {
    byte[] table = "n\n1\n".getBytes(UTF_8);
    Path zip = zip(UTF_8, Map.of("2024/may.csv", table, "b.gz", gzip(table)));

    eval(
        "copy-file { recursive = $true } a.zip/ all; copy-file a.zip/2024/may.csv .; copy-file a.zip b.zip");

    assertThat(folder.resolve("all/2024/may.csv")).hasBinaryContent(table);
    assertThat(folder.resolve("all/b.gz")).hasBinaryContent(gzip(table));
    assertThat(folder.resolve("may.csv")).hasBinaryContent(table);
    assertThat(folder.resolve("b.zip")).hasSameBinaryContentAs(zip);
  }

  @Test
  void namesInTheOldCodePageAreRead() throws IOException {
    zip(Charset.forName("IBM437"), Map.of("café.txt", "tea".getBytes(UTF_8)));

    assertThat(eval("list-folder a.zip | each (?f => put $f!name (read-text $f!path))"))
        .containsExactly("café.txt", "tea");
  }

  @ParameterizedTest
  @CsvSource({
    "read-lines a.zip/absent, there is no such file",
    "read-lines a.zip/2024, it is a folder",
    "list-folder a.zip/absent, there is no such folder",
    "from-csv a.zip, it is a zip archive",
    "put a > a.zip/new, there is no such folder",
    "delete-file a.zip/june.csv.gz, cannot delete"
  })
  void aWrongUseOfAZipIsNamed(String script, String error) throws IOException {
    sampleZip();

    assertThatThrownBy(() -> eval(script)).hasMessageContaining(error);
  }

  @Test
  void anEntryCannotBeUnpackedOutsideItsFolder() throws IOException {
    zip(UTF_8, Map.of("../../escaped", new byte[1]));

    assertThatThrownBy(() -> eval("copy-file { recursive = $true } a.zip/ all"))
        .hasMessageContaining("cannot copy");
    assertThat(MoreFiles.listFiles(folder)).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"read-text a.zip/f", "read-bytes a.zip/f", "copy-file a.zip/f g"})
  void aDamagedEntryIsAnError(String script) throws IOException {
    Path zip = zip(UTF_8, Map.of("f", "pay 100".getBytes(UTF_8)));
    Files.writeString(
        zip, Files.readString(zip, ISO_8859_1).replace("pay 100", "pay 900"), ISO_8859_1);

    assertThatThrownBy(() -> eval(script)).hasMessageContaining("checksum");
    assertThat(MoreFiles.listFiles(folder)).hasSize(1);
  }

  @Test
  void aZipThatIsCutShortIsAnError() throws IOException {
    Path zip = sampleZip();
    Files.write(zip, Arrays.copyOf(Files.readAllBytes(zip), 100));

    assertThatThrownBy(() -> eval("list-folder a.zip")).hasMessageContaining("damaged");
  }

  @Test
  void aGzipFileThatIsCutAnywhereIsAnError() throws IOException {
    byte[] whole = gzip("one\ntwo\n".getBytes(UTF_8));
    for (int length = 2; length < whole.length; length++) {
      Files.write(folder.resolve("f"), Arrays.copyOf(whole, length));

      assertThatThrownBy(() -> eval("count < f"))
          .hasMessageContaining("cannot read 'f': it ends too early");
    }
  }

  @Test
  void theEncodingIsFoundInsideGzip() throws IOException {
    Files.write(folder.resolve("f"), gzip("é\r\n".getBytes(Charset.forName("UTF-16"))));

    assertThat(eval("read-lines f")).containsExactly("é");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"from-json f.gz", "read-text f.gz", "read-bytes a.zip/f", "copy-file a.zip/f g"})
  void decompressingCountsAgainstTheStepLimit(String script) throws IOException {
    writeBombs();

    assertThatThrownBy(() -> eval(Limits.defaults().withSteps(10_000), script))
        .hasMessageContaining("step limit");
    assertThat(MoreFiles.listFiles(folder)).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource({
    "read-lines f.gz, string length",
    "read-text a.zip/f, string length",
    "read-bytes a.zip/f, memory"
  })
  void theDecompressedSizeIsWhatTheLimitsSee(String script, String limit) throws IOException {
    writeBombs();
    Limits small = Limits.defaults().withStringLength(1000).withMemory(8 << 20);

    assertThatThrownBy(() -> eval(small, script)).hasMessageContaining(limit + " limit");
  }

  private void writeBombs() throws IOException {
    Files.write(folder.resolve("f.gz"), gzip(BOMB));
    zip(UTF_8, Map.of("f", BOMB));
  }
}
