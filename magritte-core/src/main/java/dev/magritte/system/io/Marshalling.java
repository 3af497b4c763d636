package dev.magritte.system.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Enums;
import dev.magritte.common.Limits;
import dev.magritte.format.Origin;
import dev.magritte.format.Repeats;
import dev.magritte.format.ValueParser;
import dev.magritte.format.ValueReader;
import dev.magritte.format.json.Json;
import dev.magritte.text.TextInput;
import dev.magritte.value.Crash;
import dev.magritte.value.OverLimit;
import dev.magritte.value.Printer;
import dev.magritte.value.Values;
import dev.magritte.value.Vectors;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The ways in which values become a stream's bytes, and the reverse. */
public enum Marshalling {
  LINES,
  NUL,
  JSON,
  TEXT,
  BYTES;

  private static final int CHUNK = 1 << 16;
  private static final String ADVICE =
      "send it to a file or a program, or use 'run { out = bytes }' or 'run { encoding = NAME }'";

  public static @Nullable Marshalling named(String word) {
    String constant = word.toUpperCase(Locale.ROOT);
    return constant.toLowerCase(Locale.ROOT).equals(word)
        ? Enums.getIfPresent(Marshalling.class, constant).orNull()
        : null;
  }

  public byte[] encode(Object value, Limits limits) {
    if (this == BYTES) {
      return bytes(value);
    }
    String text = this == JSON ? Json.text(value, 0, limits) : Printer.print(value, limits);
    if (this == NUL && text.indexOf('\0') >= 0) {
      throw new Crash("cannot send " + Values.describe(value) + ": it holds the separator, NUL");
    }
    byte[] bytes = utf8(text);
    if (this == TEXT) {
      return bytes;
    }
    byte[] ended = Arrays.copyOf(bytes, bytes.length + 1);
    ended[bytes.length] = (byte) (this == NUL ? 0 : '\n');
    return ended;
  }

  /** Returns the way to read a program's output. */
  public Decoding decoding(@Nullable Charset encoding, Limits limits) {
    int most = limits.stringLength();
    return (in, name) ->
        switch (this) {
          case LINES -> Decoding.lines(text(in, name, encoding), most);
          case NUL -> separated(TextInput.withNuls(in, name, encoding).advising(ADVICE), limits);
          case JSON -> json(text(in, name, encoding), limits);
          case TEXT -> Decoding.whole(text(in, name, encoding), most, true);
          case BYTES -> chunks(in);
        };
  }

  private static TextInput text(InputStream in, String name, @Nullable Charset encoding) {
    return TextInput.of(in, name, encoding).advising(ADVICE);
  }

  private static Decoding.Batches separated(TextInput text, Limits limits) {
    StringBuilder piece = new StringBuilder();
    return into -> {
      while (into.isEmpty() || (text.ready() && into.size() < Decoding.BATCH_LINES)) {
        int c = text.read();
        if (c == 0 || (c < 0 && piece.length() > 0)) {
          into.add(piece.toString());
          piece.setLength(0);
        } else if (c > 0) {
          OverLimit.checkLength(piece.append((char) c).length(), limits);
        }
        if (c < 0) {
          return false;
        }
      }
      return true;
    };
  }

  private static Decoding.Batches json(TextInput text, Limits limits) {
    ValueParser parser = Json.parser(new Origin(text.name(), limits), false, Repeats.ERROR);
    return Decoding.parsed(new ValueReader(text, parser, true));
  }

  private static Decoding.Batches chunks(InputStream in) {
    byte[] buffer = new byte[CHUNK];
    return into -> {
      int count = in.read(buffer);
      if (count > 0) {
        into.add(Arrays.copyOf(buffer, count));
      }
      return count >= 0;
    };
  }

  private static byte[] bytes(Object value) {
    if (value instanceof byte[] bytes) {
      return bytes;
    } else if (value instanceof String text) {
      return utf8(text);
    } else if (!Vectors.is(value)) {
      throw Values.expected("a vector of bytes", value);
    }
    byte[] bytes = new byte[Vectors.size(value)];
    for (int i = 0; i < bytes.length; i++) {
      Object element = Vectors.at(value, i);
      if (!(element instanceof Long number) || number < Byte.MIN_VALUE || number > 0xff) {
        throw Values.expected("a byte, from -128 to 255", element);
      }
      bytes[i] = number.byteValue();
    }
    return bytes;
  }

  /** Java would silently write a question mark for half of a surrogate pair. */
  private static byte[] utf8(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (Character.isSurrogate(text.charAt(i)) && text.codePointAt(i++) <= Character.MAX_VALUE) {
        throw new Crash("cannot write " + Printer.brief(text) + ": it holds half of a character");
      }
    }
    return text.getBytes(UTF_8);
  }
}
