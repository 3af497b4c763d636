package dev.magritte.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The one place where bytes become text. It knows byte-order marks, UTF-16 and UTF-32 without one,
 * UTF-8, and Windows-1252 for bytes that are not UTF-8. Whatever it cannot decode is a {@link
 * TextException}, thrown once the text before it has been read.
 *
 * <p>Making one reads nothing, and finding the encoding never waits past the first line, so it
 * suits pipes. One thread reads at a time; any thread may close it.
 */
public final class TextInput extends Reader {
  private static final String OPTION_ADVICE =
      "save it as UTF-8, or name its encoding with the option { encoding = NAME }";

  private final InputStream in;
  private final String name;
  private final Decoder decoder;
  private String advice = OPTION_ADVICE;
  private char[] chars = {};
  private int position;
  private int limit;
  private long line = 1;
  private boolean started;
  private boolean afterCr;

  private TextInput(InputStream in, String name, @Nullable Charset encoding, boolean guessesWide) {
    this.in = in;
    this.name = name;
    this.decoder = new Decoder(in, encoding, guessesWide);
  }

  /** Reads a stream that errors call {@code name}, and finds its encoding. */
  public static TextInput of(InputStream in, String name) {
    return of(in, name, null);
  }

  /** Reads in {@code encoding}, unless that is null or a byte-order mark says otherwise. */
  public static TextInput of(InputStream in, String name, @Nullable Charset encoding) {
    return new TextInput(in, name, encoding, true);
  }

  /** Reads text in which NUL is a separator, and so is no sign of UTF-16 or of binary data. */
  public static TextInput withNuls(InputStream in, String name, @Nullable Charset encoding) {
    return new TextInput(in, name, encoding, false);
  }

  /** Returns the encoding that a user means by {@code name}, or null if there is none. */
  public static @Nullable Charset encoding(String name) {
    try {
      return Charset.forName(name.equalsIgnoreCase("latin-1") ? "latin1" : name);
    } catch (IllegalArgumentException unknown) {
      return null;
    }
  }

  /** Replaces the advice that ends a decoding error, for callers that have no such option. */
  public TextInput advising(String advice) {
    this.advice = advice;
    return this;
  }

  public String name() {
    return name;
  }

  /** Returns the next line without its LF, CRLF or CR, or null at the end. */
  public @Nullable String readLine(int maxLength) throws IOException {
    StringBuilder start = null;
    while (position < limit || fill()) {
      skipLfOfCrlf();
      int end = lineEnd();
      if (end - position > maxLength - (start == null ? 0 : start.length())) {
        throw tooLong("the line", maxLength);
      } else if (end < limit) {
        String rest = takeLine(end);
        return start == null ? rest : start.append(rest).toString();
      } else if (end > position) {
        start = start == null ? new StringBuilder() : start;
        start.append(chars, position, end - position);
        position = end;
      }
    }
    return start == null ? null : start.toString();
  }

  /**
   * Waits for one line, and adds it and those that are ready after it, up to {@code maxLines} in
   * all. Returns false at the end. A call that throws has added nothing.
   */
  public boolean readLines(List<? super String> into, int maxLines, int maxLength)
      throws IOException {
    String first = readLine(maxLength);
    if (first == null) {
      return false;
    }
    into.add(first);
    for (int count = 1; count < maxLines; count++) {
      skipLfOfCrlf();
      int end = lineEnd();
      if (end == limit || end - position > maxLength) {
        break;
      }
      into.add(takeLine(end));
    }
    return true;
  }

  /** Returns all the remaining text, with its line ends as they are. */
  public String readAll(int maxLength) throws IOException {
    StringBuilder text = new StringBuilder();
    while (position < limit || fill()) {
      int count = limit - position;
      if (count > maxLength - text.length()) {
        throw tooLong("the text", maxLength);
      }
      text.append(chars, position, count);
      advance(count);
    }
    return text.toString();
  }

  @Override
  public int read() throws IOException {
    if (position == limit && !fill()) {
      return -1;
    }
    advance(1);
    return chars[position - 1];
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, into.length);
    if (length > 0 && position == limit && !fill()) {
      return -1;
    }
    int count = Math.min(length, limit - position);
    System.arraycopy(chars, position, into, offset, count);
    advance(count);
    return count;
  }

  /** Tells whether a character can be read without touching the stream. */
  @Override
  public boolean ready() {
    return position < limit;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private void advance(int count) {
    boolean cr = afterCr;
    int end = position + count;
    for (int i = position; i < end; i++) {
      char c = chars[i];
      if (c == '\r' || (c == '\n' && !cr)) {
        line++;
      }
      cr = c == '\r';
    }
    afterCr = cr;
    position = end;
  }

  /** A line is delivered at its CR, as waiting to see whether LF follows could stall a pipe. */
  private void skipLfOfCrlf() {
    if (afterCr && position < limit) {
      afterCr = false;
      position += chars[position] == '\n' ? 1 : 0;
    }
  }

  private int lineEnd() {
    char[] text = chars;
    int end = limit;
    for (int i = position; i < end; i++) {
      char c = text[i];
      if (c <= '\r' && (c == '\n' || c == '\r')) {
        return i;
      }
    }
    return end;
  }

  private String takeLine(int end) {
    String text = new String(chars, position, end - position);
    afterCr = chars[end] == '\r';
    position = end + 1;
    line++;
    return text;
  }

  private boolean fill() throws IOException {
    do {
      if (chars.length < decoder.bufferSize()) {
        chars = new char[decoder.bufferSize()];
      }
      try {
        limit = decoder.decode(chars);
      } catch (Decoder.Fault fault) {
        throw new TextException(name, line, explain(fault), false);
      }
      position = 0;
      while (!started && position < limit && chars[position] == '\uFEFF') {
        position++;
      }
      started |= position < limit;
    } while (position == limit && limit > 0);
    return limit > 0;
  }

  private String explain(Decoder.Fault fault) {
    String kind = decoder.binaryKind();
    if (kind == null) {
      return fault.reason + "; " + advice;
    }
    return "this is not text: it is " + kind + (advice.equals(OPTION_ADVICE) ? "" : "; " + advice);
  }

  private TextException tooLong(String what, int maxLength) {
    String reason = what + " is longer than the limit of " + maxLength + " characters";
    return new TextException(name, line, reason, true);
  }
}
