package dev.magritte.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** Recognises byte-order marks, and UTF-16 and UTF-32 without one, from an input's first bytes. */
public final class WideEncodings {
  private static final int SAMPLE = 4096;

  private WideEncodings() {}

  /** Returns the encoding that a byte-order mark declares, if there is one. */
  public static @Nullable Charset marked(byte[] bytes, int count) {
    if (startsWith(bytes, count, 0xEF, 0xBB, 0xBF)) {
      return UTF_8;
    } else if (startsWith(bytes, count, 0xFF, 0xFE, 0, 0)) {
      return Charset.forName("UTF-32LE");
    } else if (startsWith(bytes, count, 0, 0, 0xFE, 0xFF)) {
      return Charset.forName("UTF-32BE");
    } else if (startsWith(bytes, count, 0xFF, 0xFE)) {
      return UTF_16LE;
    }
    return startsWith(bytes, count, 0xFE, 0xFF) ? UTF_16BE : null;
  }

  /** Returns UTF-16 or UTF-32 if the zero bytes fall as they do in one of those. */
  static @Nullable Charset unmarked(byte[] bytes, int count) {
    int size = Math.min(count, SAMPLE);
    if (isUtf32(bytes, size, 3, 2)) {
      return Charset.forName("UTF-32LE");
    } else if (isUtf32(bytes, size, 0, 1)) {
      return Charset.forName("UTF-32BE");
    } else if (isUtf16(bytes, size, 1)) {
      return UTF_16LE;
    }
    return isUtf16(bytes, size, 0) ? UTF_16BE : null;
  }

  private static boolean isUtf32(byte[] bytes, int size, int top, int plane) {
    for (int i = 0; i + 4 <= size; i += 4) {
      boolean nul = (bytes[i] | bytes[i + 1] | bytes[i + 2] | bytes[i + 3]) == 0;
      if (nul || bytes[i + top] != 0 || (bytes[i + plane] & 0xFF) > 0x10) {
        return false;
      }
    }
    return size >= 4;
  }

  private static boolean isUtf16(byte[] bytes, int size, int high) {
    int latin = 0;
    int reversed = 0;
    int lineEnds = 0;
    for (int i = 0; i + 2 <= size; i += 2) {
      byte low = bytes[i + 1 - high];
      if (bytes[i + high] == 0 && low != 0) {
        latin++;
        lineEnds += low == '\n' ? 1 : 0;
      } else if (low == 0) {
        reversed++;
      }
    }
    // Text in other alphabets has few zeros, so it needs one more sign than a stray NUL gives.
    return latin > reversed
        && (latin * 4 > size
            || isNoPlainText(bytes, size, latin)
            || hasWideLines(bytes, size, high, lineEnds));
  }

  /** Padded exports put a NUL before an LF, as big-endian text does, so that alone is no proof. */
  private static boolean hasWideLines(byte[] bytes, int size, int high, int wideLineEnds) {
    int lineFeeds = 0;
    int spacesAndCommas = 0;
    for (int i = 0; i < size; i++) {
      lineFeeds += bytes[i] == '\n' ? 1 : 0;
      boolean isNarrow = i == 0 || bytes[i - 1] != 0;
      spacesAndCommas += isNarrow && (bytes[i] == ' ' || bytes[i] == ',') ? 1 : 0;
    }
    return wideLineEnds * 2 > lineFeeds
        && (high == 1
            || (spacesAndCommas * 20 < size && Utf8Signs.isLegacy(bytes, 0, size, false)));
  }

  private static boolean isNoPlainText(byte[] bytes, int size, int zeros) {
    int controls = 0;
    for (int i = 0; i < size; i++) {
      controls += bytes[i] > 0 && bytes[i] < '\t' ? 1 : 0;
    }
    return (controls + zeros) * 3 > size;
  }

  private static boolean startsWith(byte[] bytes, int count, int... mark) {
    for (int i = 0; i < mark.length; i++) {
      if (i >= count || bytes[i] != (byte) mark[i]) {
        return false;
      }
    }
    return true;
  }
}
