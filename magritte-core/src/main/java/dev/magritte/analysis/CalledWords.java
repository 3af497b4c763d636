package dev.magritte.analysis;

import dev.magritte.runtime.call.Usage;
import dev.magritte.syntax.Expr;
import java.util.ArrayList;
import java.util.List;

/** Finds the commands that are plain to see among the arguments of one that calls them. */
public final class CalledWords {
  private CalledWords() {}

  /** Returns the words of each. {@code words} starts with the caller's own name. */
  public static List<List<Expr>> of(Usage usage, List<Expr> words) {
    List<List<Expr>> called = new ArrayList<>();
    List<Expr> args = words.subList(1, words.size());
    Usage.Calls calls = calls(usage, args);
    for (int i = 0; i < args.size() && !args.get(i).mayBeMany(); i++) {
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

  /** Returns which of these arguments a command calls, given that they may start with options. */
  public static Usage.Calls calls(Usage usage, List<Expr> arguments) {
    int from = usage.calls().commandFrom();
    // Options in a variable show only in that a number stands where the command would.
    boolean hasOptions =
        !arguments.isEmpty()
            && (arguments.get(0) instanceof Expr.Environment
                || (from < arguments.size() && arguments.get(from) instanceof Expr.Numeral));
    return usage.calls(hasOptions);
  }
}
