package dev.magritte.diagnostics;

import dev.magritte.value.Numerals;
import java.util.List;
import org.jspecify.annotations.Nullable;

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
      case "where", "where-object" -> "; rows are picked by filter (?r => $[$r!qty > 1])";
      case "order-by", "orderby", "sort_by" -> "; did you mean 'sort-by'?";
      case "limit" -> "; did you mean 'take'?";
      case "source" -> "; did you mean 'import'?";
      case "export" -> "; to set a program's variables, write run { env = { A = 1 } } program";
      case "local", "var", "let", "const", "set" -> "; a variable is made by x = 1";
      case "function", "def", "alias" -> "; a function is defined by (name ?x) = …";
      default ->
          name.matches("[\\p{L}_][\\p{L}\\p{N}_-]*:[^/]*")
              ? "; a key is written with '=', and keys are set apart by ';': { a = 1; b = 2 }"
              : suggestion;
    };
  }

  /** As {@link #onCommand}, for a name among the words of the {@code line} that calls it. */
  public static String onCalledWord(String name, String suggestion, String line) {
    String[] words = line.strip().split("\\s+", 3);
    boolean isOnly = words.length == 2 && words[1].replaceAll("[\"']", "").equals(name);
    String advice = onCommand(name, suggestion);
    if (isOnly && (words[0].endsWith("-by") || (words[0].equals("each") && advice.isEmpty()))) {
      return "; for a key, write " + words[0] + " field " + words[1] + advice;
    }
    return advice;
  }

  /** For a command whose namesake in other tools takes other arguments. */
  public static String onArguments(String command) {
    return switch (command) {
      case "get" -> "; to read a key of each row, write each field KEY";
      case "sort" -> "; to sort rows by a key, write sort-by field KEY";
      case "sum", "distinct" -> "; for a key of each row, write each field KEY | " + command;
      case "pick", "omit" -> "; for a stream of rows, write each " + command + " [KEY KEY]";
      case "rename-keys" -> "; for a stream of rows, write each rename-keys { OLD = NEW }";
      default -> "";
    };
  }

  /** Returns the whole error for an argument of {@code select} that is no clause. */
  public static String onClause(Object clause, String shown) {
    return "a clause of 'select' is [get CHANNEL F], [put CHANNEL VALUE F] or [after SECONDS F], not "
        + shown
        + (clause instanceof String
            ? "; to keep some keys of each row, write each (?r => { %1$s = $r!%1$s })"
                .formatted(shown)
            : "");
  }

  /** Returns the whole error for a path that names no file and is a JSON text, or else null. */
  public static @Nullable String onJsonPath(String path) {
    return path.strip().matches("(?s)\\{.*}|\\[.*]")
        ? "'from-json' takes a file's path; to read this text, write put TEXT | from-json"
        : null;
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
