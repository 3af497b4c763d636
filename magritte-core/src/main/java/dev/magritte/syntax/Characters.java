package dev.magritte.syntax;

import dev.magritte.value.Quoting;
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
    return c <= ' ' && (c == ' ' || c == '\t' || c == '\f' || c == 0x0B);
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
      return isPlain(c) || c == '_' || c == '-';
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

  static int afterBlanks(String text, int index) {
    int end = index;
    while (end < text.length() && isBlank(text.charAt(end))) {
      end++;
    }
    return end;
  }

  /** Skips the ASCII letters and digits at {@code index}, which most words are made of. */
  static int afterPlain(String text, int index) {
    int end = index;
    while (end < text.length() && isPlain(text.charAt(end))) {
      end++;
    }
    return end;
  }

  /** Tells whether a reader would miss the character at {@code index}, or take it for a quote. */
  static boolean isMisleading(String text, int index) {
    char c = text.charAt(index);
    if (c < 0x7F) {
      return c < ' ' && !endsWord(c);
    }
    return Quoting.isInvisible(text, index) || Quoting.isCurlyQuote(text, index);
  }

  /** Names a misleading character and says what to do about it. */
  static String complaint(String text, int index) {
    int codePoint = text.codePointAt(index);
    String code = String.format(Locale.ROOT, "U+%04X", codePoint);
    if (Quoting.isCurlyQuote(text, index)) {
      String quote = Character.toString(codePoint);
      return "the curly quote " + quote + " (" + code + ") does not quote; use a straight \" or '";
    }
    String name = Character.getName(codePoint);
    String named = name == null ? code : code + " (" + name.toLowerCase(Locale.ROOT) + ")";
    String remedy = Character.isSpaceChar(codePoint) ? "use a plain space" : "remove it";
    return "invisible character " + named + "; " + remedy + ", or put it in quotes";
  }

  static boolean isPlain(char c) {
    return (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || (c >= 'A' && c <= 'Z');
  }

  private static boolean isJoiner(int codePoint) {
    return codePoint == ZERO_WIDTH_NON_JOINER || codePoint == ZERO_WIDTH_JOINER;
  }
}
