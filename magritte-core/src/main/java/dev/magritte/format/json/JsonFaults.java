package dev.magritte.format.json;

/** Rewords the JSON parser's messages, which speak of settings that a script does not have. */
final class JsonFaults {
  static final String MISSING_VALUE =
      "a value is missing before the closing bracket (JSON allows no trailing comma)";

  private JsonFaults() {}

  /** Takes the message, and the character at which the parser stopped. */
  static String cause(String message, String culprit) {
    if (message.contains("comment")) {
      return "JSON has no comments";
    } else if (message.contains("CTRL-CHAR") && message.contains("unquoted")) {
      boolean lineEnd = message.contains("code 10)") || message.contains("code 13)");
      return lineEnd
          ? "a string is not closed on its line"
          : "a tab or other control character in a string must be escaped";
    } else if (message.contains("end-of-input")) {
      return "the text ends in the middle of a value";
    } else if (message.startsWith("Unexpected character")) {
      if (!culprit.isEmpty() && culprit.charAt(0) > '~') {
        return "unexpected character " + unusual(culprit.codePointAt(0));
      } else if (message.contains("('''")) {
        return "strings and keys need double quotes";
      } else if (message.contains("('}'") || message.contains("(']'")) {
        return MISSING_VALUE;
      }
    }
    String cause = message;
    for (String tail :
        new String[] {": enable ", " (for ", ": was expecting (JSON", " (consider"}) {
      int at = cause.indexOf(tail);
      cause = at < 0 ? cause : cause.substring(0, at);
    }
    return Character.toLowerCase(cause.charAt(0)) + cause.substring(1);
  }

  private static String unusual(int codePoint) {
    String name = Character.getName(codePoint);
    return String.format("U+%04X", codePoint) + (name == null ? "" : " (" + name + ")");
  }
}
