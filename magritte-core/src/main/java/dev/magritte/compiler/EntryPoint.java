package dev.magritte.compiler;

import dev.magritte.common.Location;
import dev.magritte.syntax.Clause;
import dev.magritte.syntax.Expr;
import dev.magritte.syntax.Line;
import java.util.ArrayList;
import java.util.List;

/** Adds the call of {@code __main__} as a last line, so the script's compensations cover it. */
public final class EntryPoint {
  private static final String NAME = "__main__";

  private EntryPoint() {}

  /** Returns the lines as they are if they define no such function. */
  public static List<Line> appendCall(List<Line> lines) {
    Definitions.Function main = null;
    for (int i = 0; i < lines.size(); ) {
      Definitions.Group group = Definitions.at(lines, i);
      for (Definitions.Function function : group.functions()) {
        main = function.isNew() && function.name().equals(NAME) ? function : main;
      }
      i += Math.max(1, group.lineCount());
    }
    if (main == null) {
      return lines;
    }
    Location at = main.target().at();
    List<Expr> words = new ArrayList<>(List.of(new Expr.Text(NAME, true, at)));
    if (needsArguments(main)) {
      words.add(new Expr.Spread(new Expr.Dynamic("args", at), at));
    }
    List<Line> extended = new ArrayList<>(lines);
    extended.add(new Line.Command(words, at));
    return extended;
  }

  private static boolean needsArguments(Definitions.Function main) {
    for (Clause clause : main.clauses()) {
      if (!clause.parameters().elements().isEmpty() || clause.parameters().rest() != null) {
        return true;
      }
    }
    return false;
  }
}
