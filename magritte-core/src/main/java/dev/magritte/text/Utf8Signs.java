package dev.magritte.text;

/** Tells UTF-8 from Windows-1252 by their bytes above ASCII. */
final class Utf8Signs {
  static final int MALFORMED = 0;
  static final int CUT_SHORT = -1;

  /** What follows a word in Windows-1252: quotes, dashes, an ellipsis, a no-break space, ™ ® ². */
  private static final String AFTER_WORD = "\205\221\222\223\224\226\227\231\240\253\256\262\273";

  private Utf8Signs() {}

  /** Returns the length of the UTF-8 sequence at {@code at}, or one of the two constants. */
  static int length(byte[] bytes, int at, int end) {
    int lead = bytes[at] & 0xFF;
    if (lead < 0xC2 || lead > 0xF4) {
      return MALFORMED;
    }
    int length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    int least = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
    int most = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
    for (int i = 1; i < length; i++) {
      if (at + i == end) {
        return CUT_SHORT;
      }
      int next = bytes[at + i] & 0xFF;
      if (next < (i == 1 ? least : 0x80) || next > (i == 1 ? most : 0xBF)) {
        return MALFORMED;
      }
    }
    return length;
  }

  /**
   * Tells whether a well-formed sequence is surely UTF-8. An accented letter before punctuation, as
   * in {@code Gruß…}, is well-formed by chance.
   */
  static boolean isSure(byte[] bytes, int at, int length) {
    int lead = bytes[at] & 0xFF;
    if (lead <= 0xC5 || lead == 0xE2 || lead >= 0xEF) {
      return true;
    }
    for (int i = 1; i < length; i++) {
      if (AFTER_WORD.indexOf(bytes[at + i] & 0xFF) < 0) {
        return true;
      }
    }
    return false;
  }

  /** Tells whether a malformed sequence comes before any that is surely UTF-8. */
  static boolean isLegacy(byte[] bytes, int from, int end, boolean atEnd) {
    int at = from;
    while (at < end) {
      int length = bytes[at] >= 0 ? 1 : length(bytes, at, end);
      if (length <= MALFORMED) {
        return length == MALFORMED || atEnd;
      } else if (length > 1 && isSure(bytes, at, length)) {
        return false;
      }
      at += length;
    }
    return false;
  }
}
