package dev.magritte.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads XML in the encoding that it declares. */
public final class XmlEncoding {
  private static final int MOST_BYTES = 1024;
  private static final Pattern DECLARATION =
      Pattern.compile("\\s*+<\\?xml\\s[^>]*?encoding\\s*+=\\s*+[\"']([^\"']++)");

  private XmlEncoding() {}

  /** As {@link TextInput#of}, but it waits for the first tag if no {@code encoding} is given. */
  public static TextInput text(InputStream in, String name, @Nullable Charset encoding)
      throws IOException {
    if (encoding != null) {
      return TextInput.of(in, name, encoding);
    }
    byte[] start = new byte[MOST_BYTES];
    String head = "";
    for (int more = 0; more >= 0 && head.length() < MOST_BYTES && head.indexOf('>') < 0; ) {
      more = in.read(start, head.length(), MOST_BYTES - head.length());
      head = new String(start, 0, head.length() + Math.max(0, more), ISO_8859_1);
    }
    PushbackInputStream all =
        new PushbackInputStream(in, MOST_BYTES) {
          /** The inherited method would wait for more while it has bytes to give. */
          @Override
          public int read(byte[] into, int offset, int length) throws IOException {
            int held = buf.length - pos;
            return super.read(into, offset, held > 0 ? Math.min(held, length) : length);
          }
        };
    all.unread(start, 0, head.length());
    return TextInput.of(all, name, declared(head, name));
  }

  private static @Nullable Charset declared(String head, String name) throws TextException {
    Matcher declaration = DECLARATION.matcher(head);
    if (!declaration.lookingAt()) {
      return null;
    }
    Charset charset = TextInput.encoding(declaration.group(1));
    if (charset == null) {
      String reason =
          "the declared encoding '%s' is unknown; name another with { encoding = NAME }";
      throw new TextException(name, 1, reason.formatted(declaration.group(1)), false);
    }
    // Text that was saved anew often still declares UTF-16, which these bytes cannot be.
    return new String("<?xml".getBytes(ISO_8859_1), charset).equals("<?xml") ? charset : null;
  }
}
