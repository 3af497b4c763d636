package dev.magritte.diagnostics;

import dev.magritte.value.Numerals;
import java.util.List;

/** What errors add for the habits of other languages. Each method returns "" or "; advice". */
public final class Advice {
  private static final List<String> OPERATORS = List.of("+", "-", "*", "/");

  /** The warning for a test whose answer is in its output. */
  public static final String TEST_OUTPUTS =
      "this test outputs its answer and succeeds, whatever that answer is;"
          + " give it as the status, as in (?x => $[$x!paid])";

  private Advice() {}

  /** For a command that was not found, given the suggestion of another spelling. */
  public static String onCommand(String name, String suggestion) {
    return switch (name) {
      case "if", "then", "else", "elif", "fi" -> "; a conditional is written test && a !! b";
      case "return" -> "; a function's result is its output, so use 'put'";
      case "map", "forEach", "foreach" -> "; did you mean 'each'?";
      case "limit" -> "; did you mean 'take'?";
      case "source" -> "; did you mean 'import'?";
      case "export" -> "; to set a program's variables, write run { env = { A = 1 } } program";
      case "local", "var", "let", "const", "set" -> "; a variable is made by x = 1";
      case "function", "def", "alias" -> "; a function is defined by (name ?x) = …";
      default -> suggestion;
    };
  }

  /** For a variable that was not found. */
  public static String onVariable(String name, String suggestion) {
    if (Numerals.isLiteral(name)) {
      return "; a script's arguments are in $args, and a function's are named by its patterns";
    }

    if (suggestion.isEmpty() && name.length() > 1 && name.matches("[A-Z][A-Z0-9_]*")) {
      return "; to read an environment variable, write (getenv " + name + ")";
    }
    return suggestion;
  }

  /** For a {@code %name} that was not found, and may be meant for {@code format}. */
  public static String onLexicalVariable(String name, String suggestion) {
    return name.matches("-?[0-9]*[a-zA-Z]")
        ? "; to use it as text, quote it"
        : onVariable(name, suggestion);
  }

  /** For words where one value was wanted. */
  public static String onWords(Object[] words) {
    String infix = onInfix(words);
    boolean command = infix.isEmpty() && words.length > 1 && words[0] instanceof String;
    return command ? "; to run a command, write ( … )" : infix;
  }

  public static String onInfix(Object[] words) {
    boolean infix =
        words.length >= 3 && words[1] instanceof String word && OPERATORS.contains(word);
    return infix ? "; there is no infix arithmetic outside $[ ]: write $[1 + 2] or (add 1 2)" : "";
  }
}
