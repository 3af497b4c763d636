package dev.magritte.jsr223;

import java.util.regex.Pattern;

/** Writes source code in which the host's text can never become a command. */
final class Snippets {
  private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9][0-9]*)(\\.[0-9]+)?");
  private static final Pattern VARIABLE = Pattern.compile("\\$?[A-Za-z_][\\w-]*\\??");
  private static final Pattern WORD = Pattern.compile("\\p{L}[\\p{L}\\p{M}\\p{Nd}_-]*");

  private Snippets() {}

  static String methodCall(String object, String method, String[] arguments) {
    StringBuilder call = new StringBuilder(variable(object)).append('!').append(quote(method));
    for (String argument : arguments) {
      call.append(' ').append(operand(argument));
    }
    return call.toString();
  }

  static String quote(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"' || c == '\\') {
        quoted.append('\\').append(c);
      } else if (Character.isISOControl(c)) {
        quoted.append(String.format("\\u%04x", (int) c));
      } else {
        quoted.append(c);
      }
    }
    return quoted.append('"').toString();
  }

  private static String operand(String text) {
    if (VARIABLE.matcher(text).matches() || WORD.matcher(text).matches()) {
      return variable(text);
    }
    if (NUMBER.matcher(text).matches()) {
      return text;
    }
    // Any text may be a key of the bindings, which are not known until the call runs.
    return "(has %1$s $%2$s && put $%2$s!%1$s !! put %1$s)".formatted(quote(text), Scope.ITSELF);
  }

  private static String variable(String name) {
    if (VARIABLE.matcher(name).matches()) {
      return name.startsWith("$") ? name : "$" + name;
    }
    return "$" + Scope.ITSELF + "!" + quote(name);
  }
}
