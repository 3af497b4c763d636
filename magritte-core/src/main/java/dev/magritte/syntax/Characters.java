package dev.magritte.syntax;

import java.util.Locale;

/** Which characters make up words and names. An index past the end of the text is allowed. */
final class Characters {
  private static final int ZERO_WIDTH_NON_JOINER = 0x200C;
  private static final int ZERO_WIDTH_JOINER = 0x200D;

  private Characters() {}

  /** Returns the character at {@code index}; the end of the text reads as a line break. */
  static char at(String text, int index) {
    return index < text.length() ? text.charAt(index) : '\n';
  }

  static boolean isBlank(char c) {
    return c == ' ' || c == '\t' || c == '\f' || c == 0x0B;
  }

  static boolean isLineBreak(char c) {
    return c == '\n' || c == '\r';
  }

  static boolean endsWord(char c) {
    return switch (c) {
      case '(', ')', '[', ']', '{', '}', ';', '|', '&', '<', '>', '!', '"', '\'' -> true;
      default -> c <= ' ' && (isBlank(c) || isLineBreak(c));
    };
  }

  /** Tells whether the character at {@code index} can be part of a variable's name. */
  static boolean isName(String text, int index) {
    char c = at(text, index);
    if (c < 0x80) {
      return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || isDigit(c) || c == '_' || c == '-';
    }
    int codePoint = text.codePointAt(index);
    int type = Character.getType(codePoint);
    boolean spells =
        Character.isLetterOrDigit(codePoint)
            || type == Character.NON_SPACING_MARK
            || type == Character.COMBINING_SPACING_MARK
            || isJoiner(codePoint);
    return spells && !isMisleading(text, index);
  }

  /** Returns the index after the character at {@code index}, which may be a surrogate pair. */
  static int after(String text, int index) {
    return index + Character.charCount(text.codePointAt(index));
  }

  static boolean isNumber(String word) {
    int start = word.startsWith("-") ? 1 : 0;
    int point = skipDigits(word, start);
    if (point == start || (word.charAt(start) == '0' && point > start + 1)) {
      return false;
    }
    if (point == word.length()) {
      return true;
    }
    return word.charAt(point) == '.'
        && point + 1 < word.length()
        && skipDigits(word, point + 1) == word.length();
  }

  /** Tells whether a reader would miss the character at {@code index}, or take it for a quote. */
  static boolean isMisleading(String text, int index) {
    char c = text.charAt(index);
    if (c < 0x7F) {
      return c < ' ' && !endsWord(c);
    }
    int codePoint = text.codePointAt(index);
    if (isJoiner(codePoint)) {
      // Persian, Indic scripts and emoji are spelled with joiners.
      return index == 0 || text.charAt(index - 1) < 0x80 || at(text, index + 1) < 0x80;
    }
    return switch (Character.getType(codePoint)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.SURROGATE,
          Character.SPACE_SEPARATOR,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          true;
      default -> isCurlyQuote(codePoint) || isFiller(codePoint);
    };
  }

  /** Names a misleading character and says what to do about it. */
  static String complaint(int codePoint) {
    String code = String.format(Locale.ROOT, "U+%04X", codePoint);
    if (isCurlyQuote(codePoint)) {
      String quote = Character.toString(codePoint);
      return "the curly quote " + quote + " (" + code + ") does not quote; use a straight \" or '";
    }
    String name = Character.getName(codePoint);
    String named = name == null ? code : code + " (" + name.toLowerCase(Locale.ROOT) + ")";
    String remedy = Character.isSpaceChar(codePoint) ? "use a plain space" : "remove it";
    return "invisible character " + named + "; " + remedy + ", or put it in quotes";
  }

  private static int skipDigits(String word, int from) {
    int index = from;
    while (isDigit(at(word, index))) {
      index++;
    }
    return index;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private static boolean isJoiner(int codePoint) {
    return codePoint == ZERO_WIDTH_NON_JOINER || codePoint == ZERO_WIDTH_JOINER;
  }

  private static boolean isCurlyQuote(int codePoint) {
    return codePoint >= 0x2018 && codePoint <= 0x201F;
  }

  /** Unicode counts the Hangul fillers as letters and the empty Braille cell as a symbol. */
  private static boolean isFiller(int codePoint) {
    return switch (codePoint) {
      case 0x115F, 0x1160, 0x2800, 0x3164, 0xFFA0 -> true;
      default -> false;
    };
  }
}
