package dev.magritte.compiler;

import dev.magritte.syntax.Expr;
import java.util.ArrayList;
import java.util.List;

/** Knows which of their arguments the library's commands call. */
final class Callers {
  private static final int NONE = Integer.MAX_VALUE;

  private Callers() {}

  /** Returns the words of each command that is plain to see among the library command's own. */
  static List<List<Expr>> called(String name, List<Expr> words) {
    List<List<Expr>> called = new ArrayList<>();
    for (int i = 1; i < words.size() && !mayBeMany(words.get(i)); i++) {
      Expr word = words.get(i);
      List<Expr> alone = word instanceof Expr.Vector partial ? partial.elements() : List.of(word);
      if (i == commandStart(name)) {
        called.add(word instanceof Expr.Vector ? alone : words.subList(i, words.size()));
        break;
      } else if (isFunction(name, i)) {
        called.add(alone);
      } else if (name.equals("select") && alone.size() > 2) {
        int start = isWord(alone.get(0), "put") ? 3 : 2;
        called.add(alone.subList(start, alone.size()));
      }
    }
    return called;
  }

  /** Returns the index from which the rest of the words are a command. */
  private static int commandStart(String name) {
    return switch (name) {
      case "each", "filter", "produce", "consume", "into", "any", "all", "tap" -> 1;
      case "sort-by", "count-by", "group-by", "take-while", "drop-while", "take-until" -> 1;
      case "not", "bool", "exec", "lazy", "try" -> 1;
      case "reduce", "fan", "timeout", "times", "retry", "catch" -> 2;
      default -> NONE;
    };
  }

  private static boolean isFunction(String name, int index) {
    return switch (name) {
      case "iter", "catch" -> index == 1;
      case "watch" -> index == 2;
      case "while", "until" -> index <= 2;
      default -> false;
    };
  }

  private static boolean isWord(Expr word, String text) {
    return word instanceof Expr.Text literal && literal.value().equals(text);
  }

  private static boolean mayBeMany(Expr word) {
    return word instanceof Expr.Spread
        || word instanceof Expr.Substitution
        || word instanceof Expr.Glob;
  }
}
