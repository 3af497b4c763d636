package dev.magritte.shell.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class StreamsTest {
  @Test
  void aFloodOfLinesTakesFewWrites() {
    AtomicInteger writes = new AtomicInteger();
    ByteArrayOutputStream stream =
        new ByteArrayOutputStream() {
          @Override
          public void write(byte[] bytes) throws IOException {
            writes.incrementAndGet();
            super.write(bytes);
          }
        };
    BatchedOutput out = new BatchedOutput(stream);

    for (int i = 0; i < 1_000_000; i++) {
      out.write("é", "\n");
    }
    out.flush();

    assertThat(stream.size()).isEqualTo(3_000_000);
    assertThat(writes).hasValueBetween(1, 10_000);
  }

  @Test
  void charactersMaySpanReads() throws IOException {
    String text = "a€😀".repeat(10_000);
    StringWriter read = new StringWriter();

    new StrictReader(new ByteArrayInputStream(("\uFEFF" + text).getBytes(UTF_8))).transferTo(read);

    assertThat(read).hasToString(text);
  }

  @Test
  void aCharacterThatIsCutOffIsAnErrorAfterTheGoodText() {
    byte[] cut = Arrays.copyOf("a\nb€".getBytes(UTF_8), 5);
    StringWriter read = new StringWriter();

    assertThatIOException()
        .isThrownBy(() -> new StrictReader(new ByteArrayInputStream(cut)).transferTo(read))
        .withMessageStartingWith("line 2 is not UTF-8 (byte 0xE2)");
    assertThat(read).hasToString("a\nb");
  }
}
