package dev.magritte.shell.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.util.HexFormat;

/**
 * Reads UTF-8, less a byte-order mark, and refuses anything else. Unlike {@code InputStreamReader}
 * it first gives all the text before a bad byte, and then says on which line that is.
 */
public final class StrictReader extends Reader {
  private static final int BUFFER = 1 << 14;
  private static final char BYTE_ORDER_MARK = 0xFEFF;

  private final InputStream stream;
  private final CharsetDecoder decoder = UTF_8.newDecoder();
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).flip();
  private final CharBuffer chars = CharBuffer.allocate(BUFFER).flip();
  private long line = 1;
  private boolean started;
  private boolean ended;
  private boolean malformed;

  public StrictReader(InputStream stream) {
    this.stream = stream;
  }

  @Override
  public boolean ready() throws IOException {
    while (mustFill() && stream.available() > 0) {
      fill();
    }
    return !mustFill();
  }

  @Override
  public int read() throws IOException {
    while (mustFill()) {
      fill();
    }
    if (chars.hasRemaining()) {
      char next = chars.get();
      line += next == '\n' ? 1 : 0;
      return next;
    } else if (malformed) {
      throw new NotUtf8(line, bytes.get(bytes.position()));
    }
    return -1;
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    int count = 0;
    while (count < length && (count == 0 || chars.hasRemaining())) {
      int next = read();
      if (next < 0) {
        return -1;
      }
      target[offset + count++] = (char) next;
    }
    return count;
  }

  @Override
  public void close() throws IOException {
    stream.close();
  }

  private boolean mustFill() {
    return !chars.hasRemaining() && !ended && !malformed;
  }

  private void fill() throws IOException {
    bytes.compact().flip();
    int kept = bytes.limit();
    int count = stream.read(bytes.array(), kept, BUFFER - kept);
    ended = count < 0;
    bytes.limit(kept + Math.max(0, count));
    malformed = decoder.decode(bytes, chars.clear(), ended).isError();
    chars.flip();
    if (!started && chars.hasRemaining()) {
      started = true;
      chars.position(chars.get(0) == BYTE_ORDER_MARK ? 1 : 0);
    }
  }

  private static final class NotUtf8 extends IOException {
    NotUtf8(long line, byte first) {
      super(
          "line "
              + line
              + " is not UTF-8 (byte 0x"
              + HexFormat.of().withUpperCase().toHexDigits(first)
              + "); convert the text first, as with iconv");
    }

    /** The engine shows this text, in which a class's name would help no one. */
    @Override
    @SuppressWarnings("OverrideThrowableToString")
    public String toString() {
      return String.valueOf(getMessage());
    }
  }
}
