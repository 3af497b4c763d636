package dev.magritte.value;

/** Writes strings so that they read back as themselves. */
public final class Quoting {
  /** What ends a bareword, or makes it a glob. */
  private static final String SPECIAL = "()[]{};|&<>!\"'*";

  private static final String SPECIAL_AT_START = "#%?@$";

  private Quoting() {}

  /** Tells whether a string reads back as the same bareword in a vector or as an argument. */
  public static boolean isBareword(String text) {
    if (text.isEmpty()
        || SPECIAL_AT_START.indexOf(text.charAt(0)) >= 0
        || text.equals("=")
        || text.startsWith("...")
        || Numerals.isLiteral(text)) {
      return false;
    }
    for (int at = 0, round = 0; at < text.length(); round++) {
      Work.round(round);
      int c = text.codePointAt(at);
      if (c == ' ' || SPECIAL.indexOf(c) >= 0 || isCurlyQuote(text, at) || isInvisible(text, at)) {
        return false;
      }
      at += Character.charCount(c);
      if (c == '$' && at < text.length() && mayStartName(text.charAt(at))) {
        return false;
      }
    }
    return true;
  }

  /**
   * Tells whether a string needs no quotes as a key, which is the first word of its line. There
   * {@code =} would assign, and {@code +%name} delegate.
   */
  public static boolean isBareKey(String text) {
    return text.indexOf('=') < 0 && !text.startsWith("+%") && isBareword(text);
  }

  /** Appends a string in double quotes, and stops early once the text is past a length. */
  public static void quote(String text, StringBuilder out, int maxLength) {
    out.append('"');
    for (int at = 0, round = 0; at < text.length() && out.length() <= maxLength; round++) {
      Work.round(round);
      int c = text.codePointAt(at);
      int end = at + Character.charCount(c);
      switch (c) {
        case '"', '\\' -> out.append('\\').append((char) c);
        case '\n' -> out.append("\\n");
        case '\t' -> out.append("\\t");
        case '\r' -> out.append("\\r");
        default -> {
          if (isInvisible(text, at)) {
            for (int i = at; i < end; i++) {
              out.append("\\u").append(Integer.toHexString(0x10000 | text.charAt(i)), 1, 5);
            }
          } else {
            out.appendCodePoint(c);
          }
        }
      }
      at = end;
    }
    out.append('"');
  }

  private static boolean mayStartName(char c) {
    return c >= 0x80 || c == '_' || c == '-' || Character.isLetterOrDigit(c);
  }

  /** Tells whether a character is a curly quote. An apostrophe between two letters is none. */
  public static boolean isCurlyQuote(String text, int at) {
    char c = text.charAt(at);
    if (c == '’' && at > 0 && at + 1 < text.length()) {
      return !Character.isLetter(text.codePointBefore(at))
          || !Character.isLetter(text.codePointAt(at + 1));
    }
    return c >= 0x2018 && c <= 0x201f;
  }

  /** Tells whether a reader could not see a character, or tell it from a plain space. */
  public static boolean isInvisible(String text, int at) {
    int c = text.codePointAt(at);
    if (c < 0x7f) {
      return c < ' ';
    } else if (c == 0x200c || c == 0x200d) {
      // Between their characters, joiners spell Persian, Indic scripts and emoji.
      boolean inside = at > 0 && at + 1 < text.length();
      return !inside || text.charAt(at - 1) < 0x80 || text.charAt(at + 1) < 0x80;
    }
    return switch (Character.getType(c)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.SURROGATE,
          Character.SPACE_SEPARATOR,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          true;
      // The Hangul fillers and the empty Braille cell are blank, whatever their category.
      default -> c == 0x115f || c == 0x1160 || c == 0x2800 || c == 0x3164 || c == 0xffa0;
    };
  }
}
