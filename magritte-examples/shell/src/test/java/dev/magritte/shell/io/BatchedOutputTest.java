package dev.magritte.shell.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class BatchedOutputTest {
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
}
