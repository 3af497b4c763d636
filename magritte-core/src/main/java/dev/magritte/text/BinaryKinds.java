package dev.magritte.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.zip.Deflater;
import org.jspecify.annotations.Nullable;

/** Knows the binary files that are most often taken for text, by their first bytes. */
public final class BinaryKinds {
  public static final String ZIP = "a zip archive, as an .xlsx or .docx file is";

  private BinaryKinds() {}

  public static boolean isGzip(byte[] start, int count) {
    return count >= 2 && start[0] == 0x1f && start[1] == (byte) 0x8b;
  }

  /** Knows a zip's first entry, and the end record that is all of an empty zip. */
  public static boolean isZip(byte[] start, int count) {
    return mark(start, count).equals("PK\3\4") || mark(start, count).equals("PK\5\6");
  }

  /** Completes "it is …", or returns null for any other bytes. */
  static @Nullable String describe(byte[] start, int count) {
    if (isZip(start, count)) {
      return ZIP;
    } else if (isGzip(start, count) && count > 2 && start[2] == Deflater.DEFLATED) {
      return "gzip data";
    }
    return switch (mark(start, count)) {
      case "\320\317\021\340" -> "an Office document, as an .xls file is";
      case "%PDF" -> "a PDF document";
      default -> null;
    };
  }

  private static String mark(byte[] start, int count) {
    return new String(start, 0, Math.min(count, 4), ISO_8859_1);
  }
}
