package dev.magritte.system.http;

import dev.magritte.common.Limits;
import dev.magritte.system.io.Decoding;
import dev.magritte.system.io.FileErrors;
import dev.magritte.text.TextInput;
import dev.magritte.text.XmlEncoding;
import dev.magritte.value.Environment;
import dev.magritte.value.Work;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.net.http.HttpHeaders;
import java.net.http.HttpResponse;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/** Makes {@code { status headers body }} of a response that has come in full. */
final class Responses {
  private static final String[] KEYS = {"status", "headers", "body"};
  private static final Pattern CHARSET = Pattern.compile(";\\s*+charset=\"?([^\\s\";]++)");
  private static final String ADVICE = "use the option { out = bytes } or { encoding = NAME }";

  /** Any other unknown word is passed over, since servers also put a charset in that header. */
  private static final Set<String> UNREADABLE = Set.of("br", "zstd", "compress");

  private Responses() {}

  static Environment valueOf(
      HttpResponse<InputStream> response, String name, Exchange.Settings settings, Limits limits) {
    try {
      Object body = body(response, name, settings, limits);
      Object[] contents = {(long) response.statusCode(), headers(response.headers()), body};
      return Environment.of(KEYS, contents).markParsed();
    } catch (IOException unreadable) {
      throw FileErrors.reading(name, unreadable, limits);
    }
  }

  private static Environment headers(HttpHeaders given) {
    Environment headers = new Environment();
    given
        .map()
        .forEach(
            (written, values) -> {
              String name = written.toLowerCase(Locale.ROOT);
              // HTTP/2 sends the status as a header, and a cookie may hold commas.
              if (!name.startsWith(":")) {
                headers.define(name, String.join(name.equals("set-cookie") ? "\n" : ", ", values));
              }
            });
    return headers.markParsed();
  }

  private static Object body(
      HttpResponse<InputStream> response, String name, Exchange.Settings settings, Limits limits)
      throws IOException {
    try (InputStream in = metered(decompressed(response, settings.isText()))) {
      List<Object> whole = new ArrayList<>();
      if (settings.isText()) {
        Decoding.whole(text(response, in, name, settings.encoding()), limits.stringLength(), true)
            .read(whole);
      } else {
        Decoding.bytes(limits).start(in, name).read(whole);
      }
      return whole.get(0);
    }
  }

  private static InputStream decompressed(HttpResponse<InputStream> response, boolean isText)
      throws IOException {
    InputStream sent = response.body();
    String coding = sent.available() > 0 ? header(response, "content-encoding") : "";
    if (coding.endsWith("gzip")) {
      return new GZIPInputStream(sent);
    } else if (coding.equals("deflate")) {
      return inflated(sent);
    } else if (isText && UNREADABLE.contains(coding)) {
      throw new IOException(
          "it is compressed with "
              + coding
              + "; ask for gzip in Accept-Encoding, or use the option { out = bytes }");
    }
    return sent;
  }

  /** The standard asks for a zlib header, which some servers leave out. */
  private static InputStream inflated(InputStream sent) throws IOException {
    PushbackInputStream body = new PushbackInputStream(sent, 2);
    byte[] head = body.readNBytes(2);
    body.unread(head);
    boolean hasHeader =
        head.length == 2
            && (head[0] & 0x8f) == 8
            && (head[0] << 8 | Byte.toUnsignedInt(head[1])) % 31 == 0;
    return new InflaterInputStream(body, new Inflater(!hasHeader)) {
      @Override
      public void close() throws IOException {
        inf.end();
        super.close();
      }
    };
  }

  private static TextInput text(
      HttpResponse<?> response, InputStream in, String name, @Nullable Charset chosen)
      throws IOException {
    String type = header(response, "content-type");
    Matcher stated = CHARSET.matcher(type);
    Charset encoding =
        chosen == null && stated.find() ? TextInput.encoding(stated.group(1)) : chosen;
    return (type.contains("xml")
            ? XmlEncoding.text(in, name, encoding)
            : TextInput.of(in, name, encoding))
        .advising(ADVICE);
  }

  private static String header(HttpResponse<?> response, String name) {
    return response.headers().firstValue(name).orElse("").toLowerCase(Locale.ROOT);
  }

  /** The body is decoded within one step, which must answer to the limits as it goes. */
  private static InputStream metered(InputStream body) {
    return new FilterInputStream(body) {
      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        int count = in.read(into, offset, length);
        Work.allocate(count);
        return count;
      }
    };
  }
}
