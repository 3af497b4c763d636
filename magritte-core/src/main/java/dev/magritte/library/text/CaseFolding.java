package dev.magritte.library.text;

import java.util.HexFormat;

/** Spots the patterns that RE2/J never finishes compiling: it loops on the case of nine letters. */
final class CaseFolding {
  private static final int FIRST = 0x1C80;
  private static final int LAST = 0x1C88;

  /** A range from here to there holds every letter, and is not folded. */
  private static final int FIRST_LETTER = 'A';

  private static final int PAST_ALL_LETTERS = 0x1F000;

  private CaseFolding() {}

  static boolean wouldHang(String regex) {
    if (!ignoresCase(regex)) {
      return false;
    }
    int beforeLast = 0;
    int last = 0;
    for (int at = 0; at < regex.length(); ) {
      int c = regex.codePointAt(at);
      int end = at + Character.charCount(c);
      if (regex.startsWith("\\x", at)) {
        boolean braced = regex.startsWith("{", at + 2);
        int start = at + (braced ? 3 : 2);
        c = 0;
        for (end = start; isHex(regex, end) && (braced || end < start + 2); end++) {
          c = Math.min(c * 16 + HexFormat.fromHexDigit(regex.charAt(end)), 1 << 24);
        }
        end += braced && regex.startsWith("}", end) ? 1 : 0;
      } else if (c == '\\' && end < regex.length() && regex.charAt(end) < FIRST) {
        c = Math.max('a', regex.charAt(end++));
      }
      int low = last == '-' ? Math.min(beforeLast, c) : c;
      if (low <= LAST && c >= FIRST && (low > FIRST_LETTER || c < PAST_ALL_LETTERS)) {
        return true;
      }
      beforeLast = last;
      last = c;
      at = end;
    }
    return false;
  }

  private static boolean ignoresCase(String regex) {
    for (int at = regex.indexOf("(?"); at >= 0; at = regex.indexOf("(?", at + 1)) {
      int flag = at + 2;
      while (flag < regex.length() && "msU".indexOf(regex.charAt(flag)) >= 0) {
        flag++;
      }
      if (regex.startsWith("i", flag)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isHex(String regex, int at) {
    return at < regex.length() && HexFormat.isHexDigit(regex.charAt(at));
  }
}
