package dev.magritte.inspect;

import dev.magritte.syntax.Expr;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The library's commands that call an argument. {@code try} is left out: it may be a probe. */
final class Callers {
  private static final Set<String> CALL_FIRST =
      Set.of(
          ("each filter produce consume into any all sort-by count-by group-by take-while"
                  + " drop-while take-until tap not bool exec lazy iter")
              .split(" ", -1));
  private static final Set<String> CALL_SECOND =
      Set.of("reduce", "fan", "timeout", "times", "retry");

  private Callers() {}

  /** Returns the bareword that the library's {@code name} would call, if it is plain to see. */
  static Expr.@Nullable Text calledWord(String name, List<Expr> words) {
    int index = CALL_FIRST.contains(name) ? 1 : CALL_SECOND.contains(name) ? 2 : words.size();
    if (index >= words.size() || (index == 2 && mayBeMany(words.get(1)))) {
      return null;
    }
    Expr called = words.get(index);
    if (called instanceof Expr.Vector partial && !partial.elements().isEmpty()) {
      called = partial.elements().get(0);
    }
    return called instanceof Expr.Text word && word.bare() ? word : null;
  }

  private static boolean mayBeMany(Expr word) {
    return word instanceof Expr.Spread
        || word instanceof Expr.Substitution
        || word instanceof Expr.Glob;
  }
}
