package dev.magritte.analysis;

import dev.magritte.runtime.call.Usage;
import dev.magritte.syntax.Expr;
import java.util.ArrayList;
import java.util.List;

/** Finds the commands that are plain to see among the arguments of one that calls them. */
final class CalledWords {
  private CalledWords() {}

  /** Returns the words of each. {@code words} starts with the caller's own name. */
  static List<List<Expr>> of(Usage usage, List<Expr> words) {
    List<List<Expr>> called = new ArrayList<>();
    List<Expr> args = words.subList(1, words.size());
    Usage.Calls calls = usage.calls(!args.isEmpty() && args.get(0) instanceof Expr.Environment);
    for (int i = 0; i < args.size() && !mayBeMany(args.get(i)); i++) {
      Expr word = args.get(i);
      List<Expr> alone = word instanceof Expr.Vector partial ? partial.elements() : List.of(word);
      if (i == calls.commandFrom()) {
        called.add(word instanceof Expr.Vector ? alone : args.subList(i, args.size()));
        break;
      } else if (i >= calls.functionsFrom() && i < calls.functionsTo()) {
        called.add(alone);
      } else if (calls.hasClauses() && alone.size() > 2) {
        boolean writes = alone.get(0) instanceof Expr.Text kind && kind.value().equals("put");
        called.add(alone.subList(writes ? 3 : 2, alone.size()));
      }
    }
    return called;
  }

  private static boolean mayBeMany(Expr word) {
    return word instanceof Expr.Spread
        || word instanceof Expr.Substitution
        || word instanceof Expr.Glob;
  }
}
