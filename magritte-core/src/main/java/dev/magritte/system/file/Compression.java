package dev.magritte.system.file;

import dev.magritte.common.Limits;
import dev.magritte.text.BinaryKinds;
import dev.magritte.value.OverLimit;
import dev.magritte.value.Work;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.zip.GZIPInputStream;

/** Reads gzip data, and holds all that one command decompresses to the limit on steps. */
final class Compression {
  static final int BUFFER = 1 << 16;

  private final Limits limits;
  private long inflated;

  Compression(Limits limits) {
    this.limits = limits;
  }

  /** Returns the bytes of a file's text. It waits for no more than a pipe has to give at once. */
  InputStream text(InputStream stored) throws IOException {
    byte[] start = new byte[8192];
    int count = Math.max(0, stored.read(start));
    if (count == 1 && start[0] == 0x1f) {
      count += Math.max(0, stored.read(start, 1, 1));
    }
    if (BinaryKinds.isZip(start, count)) {
      throw new IOException("it is " + BinaryKinds.ZIP + "; 'list-folder' shows its entries");
    }
    InputStream all =
        new SequenceInputStream(new ByteArrayInputStream(start, 0, count), stored) {
          /** A gzip stream looks for a further member only if this promises more. */
          @Override
          public int available() {
            return 1;
          }

          /** Unlike the inherited method, this one may be called while another thread reads. */
          @Override
          public void close() throws IOException {
            stored.close();
          }
        };
    return BinaryKinds.isGzip(start, count) ? counted(new GZIPInputStream(all, BUFFER)) : all;
  }

  InputStream counted(InputStream inflating) {
    return new FilterInputStream(inflating) {
      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        int count = in.read(into, offset, length);
        inflated += Math.max(0, count);
        if (inflated > Work.mostUnits(limits)) {
          throw new OverLimit("step", limits.steps());
        }
        return count;
      }
    };
  }
}
