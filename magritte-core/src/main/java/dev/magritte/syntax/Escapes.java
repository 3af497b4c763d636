package dev.magritte.syntax;

import java.util.HexFormat;

/** The backslash escapes of {@code "…"} and, with {@code interpolated}, of {@code $"…"}. */
final class Escapes {
  private static final int HEX_DIGITS = 4;

  private Escapes() {}

  /** Returns the index of the quote or hole that ends the literal text, or the text's length. */
  static int findEnd(String text, int from, boolean interpolated) {
    int index = from;
    while (index < text.length()) {
      char c = text.charAt(index);
      if (c == '"' || (interpolated && c == '{')) {
        return index;
      }
      index += c == '\\' ? 2 : 1;
    }
    return text.length();
  }

  /** Replaces the known escapes. Other backslashes stay, for paths and regular expressions. */
  static String decode(String literal, boolean interpolated) {
    if (literal.indexOf('\\') < 0) {
      return literal;
    }
    StringBuilder decoded = new StringBuilder(literal.length());
    int index = 0;
    while (index < literal.length()) {
      char c = literal.charAt(index++);
      if (c == '\\') {
        char letter = Characters.at(literal, index);
        int meaning = meaning(letter, interpolated);
        if (meaning >= 0) {
          c = (char) meaning;
          index++;
        } else if (letter == 'u' && isHex(literal, index + 1)) {
          c = (char) HexFormat.fromHexDigits(literal, index + 1, index + 1 + HEX_DIGITS);
          index += 1 + HEX_DIGITS;
        }
      }
      decoded.append(c);
    }
    return decoded.toString();
  }

  private static int meaning(char letter, boolean interpolated) {
    return switch (letter) {
      case 'n' -> '\n';
      case 't' -> '\t';
      case 'r' -> '\r';
      case '\\', '"' -> letter;
      case '{', '}' -> interpolated ? letter : -1;
      default -> -1;
    };
  }

  private static boolean isHex(String literal, int from) {
    for (int i = from; i < from + HEX_DIGITS; i++) {
      if (!HexFormat.isHexDigit(Characters.at(literal, i))) {
        return false;
      }
    }
    return true;
  }
}
