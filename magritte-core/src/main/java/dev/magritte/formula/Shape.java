package dev.magritte.formula;

import dev.magritte.syntax.Expr;
import dev.magritte.syntax.Line;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells whether a script is small, and has only the syntax that a {@link Calculation} knows. */
final class Shape {
  /** A formula keeps its syntax tree, and is walked on the Java stack. */
  static final int MOST_NODES = 256;

  private static final int MOST_DEPTH = 24;

  private int nodes;
  private boolean readsMembers;

  /** Tells whether the script that fitted has any {@code !}. */
  boolean readsMembers() {
    return readsMembers;
  }

  boolean fits(List<Line> script) {
    for (int i = 0; i < script.size(); i++) {
      Line line = script.get(i);
      if (!(line instanceof Line.Assignment assignment ? fits(assignment) : fits(line, 0))) {
        return false;
      }
    }
    return true;
  }

  private boolean fits(Line.Assignment assignment) {
    return assignment.targets().size() == 1
        && assignment.targets().get(0) instanceof Expr.Text
        && allFit(assignment.values(), 0);
  }

  private boolean fits(@Nullable Line line, int depth) {
    if (++nodes > MOST_NODES || depth > MOST_DEPTH) {
      return false;
    } else if (line instanceof Line.Command command) {
      return allFit(command.words(), depth + 1);
    } else if (line instanceof Line.Conditional conditional) {
      return fits(conditional.test(), depth + 1)
          && fits(conditional.onSuccess(), depth + 1)
          && fits(conditional.onFailure(), depth + 1);
    }
    return line instanceof Line.Block block ? linesFit(block.lines(), depth + 1) : line == null;
  }

  private boolean linesFit(List<Line> lines, int depth) {
    for (int i = 0; i < lines.size(); i++) {
      if (!fits(lines.get(i), depth)) {
        return false;
      }
    }
    return true;
  }

  private boolean allFit(List<Expr> exprs, int depth) {
    for (int i = 0; i < exprs.size(); i++) {
      if (!fits(exprs.get(i), depth)) {
        return false;
      }
    }
    return true;
  }

  private boolean fits(Expr expr, int depth) {
    if (++nodes > MOST_NODES || depth > MOST_DEPTH) {
      return false;
    } else if (expr instanceof Expr.Text
        || expr instanceof Expr.Numeral
        || expr instanceof Expr.Dynamic
        || expr instanceof Expr.Lexical) {
      return true;
    } else if (expr instanceof Expr.Substitution substitution) {
      return linesFit(substitution.lines(), depth + 1);
    } else if (expr instanceof Expr.Access access) {
      readsMembers = true;
      return fits(access.source(), depth + 1) && fits(access.key(), depth + 1);
    } else if (expr instanceof Expr.Vector vector) {
      return allFit(vector.elements(), depth + 1);
    } else if (expr instanceof Expr.Spread spread) {
      return fits(spread.vector(), depth + 1);
    } else if (expr instanceof Expr.Interpolation interpolation) {
      for (List<Expr> part : interpolation.parts()) {
        if (!allFit(part, depth + 1)) {
          return false;
        }
      }
      return true;
    }
    return false;
  }
}
