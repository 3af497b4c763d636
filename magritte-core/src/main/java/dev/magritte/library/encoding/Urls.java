package dev.magritte.library.encoding;

import dev.magritte.common.Limits;
import dev.magritte.format.json.Json;
import dev.magritte.library.support.Rows;
import dev.magritte.library.support.Texts;
import dev.magritte.value.Crash;
import dev.magritte.value.Environment;
import dev.magritte.value.Nil;
import dev.magritte.value.OverLimit;
import dev.magritte.value.Printer;
import dev.magritte.value.Sequences;
import dev.magritte.value.Values;
import dev.magritte.value.Work;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;

/** The percent-encoding of RFC 3986. */
final class Urls {
  private static final HexFormat HEX = HexFormat.of().withUpperCase();

  private Urls() {}

  /** Encodes one part of a URL, or a row as a query string. */
  static String encode(Object given, Limits limits) {
    Object value = Values.read(given);
    StringBuilder out = new StringBuilder();
    if (!Rows.is(value)) {
      append(out, value, limits);
      return out.toString();
    }
    Environment row = Rows.copy(value);
    int position = 0;
    long round = 0;
    for (String key : row.keys()) {
      Object field = Values.read(row.ownContent(position++));
      boolean isList = Json.isArray(field) && !(field instanceof byte[]);
      for (Object each : isList ? Sequences.toVector(field).values() : new Object[] {field}) {
        Work.round(round++);
        if (each != Nil.NIL) {
          out.append(out.isEmpty() ? "" : "&");
          append(out, key, limits);
          out.append('=');
          append(out, each instanceof Boolean ? each.toString() : each, limits);
        }
      }
    }
    return out.toString();
  }

  private static void append(StringBuilder out, Object value, Limits limits) {
    byte[] bytes = Bytes.of(value, limits);
    Texts.makeRoom(out, bytes.length);
    for (byte b : bytes) {
      if (b > 0 && (Character.isLetterOrDigit(b) || "-._~".indexOf(b) >= 0)) {
        out.append((char) b);
      } else {
        HEX.toHexDigits(out.append('%'), b);
      }
      OverLimit.checkLength(out.length(), limits);
    }
    OverLimit.checkLength(out.length(), limits);
  }

  static String decode(String text) {
    if (text.indexOf('%') < 0) {
      return text;
    }
    byte[] bytes = Bytes.encode(text, StandardCharsets.UTF_8);
    int length = 0;
    for (int at = 0; at < bytes.length; at++) {
      if (bytes[at] != '%') {
        bytes[length++] = bytes[at];
      } else if (at + 2 < bytes.length
          && HexFormat.isHexDigit(bytes[at + 1])
          && HexFormat.isHexDigit(bytes[at + 2])) {
        int high = HexFormat.fromHexDigit(bytes[at + 1]);
        bytes[length++] = (byte) (16 * high + HexFormat.fromHexDigit(bytes[at + 2]));
        at += 2;
      } else {
        throw new Crash(Printer.brief(text) + " has a % without two hexadecimal digits after it");
      }
    }
    return Bytes.decode(Arrays.copyOf(bytes, length), StandardCharsets.UTF_8);
  }
}
