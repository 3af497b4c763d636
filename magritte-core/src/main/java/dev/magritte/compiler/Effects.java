package dev.magritte.compiler;

import dev.magritte.syntax.Expr;
import dev.magritte.syntax.Line;
import java.util.ArrayList;
import java.util.List;

/** Tells what working out an expression can do besides giving values. */
final class Effects {
  private Effects() {}

  /** Returns the index of the last expression that runs lines, a getter or an operator, or -1. */
  static int lastThatRuns(List<Expr> exprs) {
    for (int i = exprs.size() - 1; i >= 0; i--) {
      Expr expr = exprs.get(i);
      if (expr instanceof Expr.Substitution
          || expr instanceof Expr.Environment
          || expr instanceof Expr.Access
          || expr instanceof Expr.Operation
          || lastThatRuns(parts(expr)) >= 0) {
        return i;
      }
    }
    return -1;
  }

  /** Returns the index of the last expression that itself reads {@code $name}, or -1. */
  static int lastThatReads(String name, List<Expr> exprs) {
    for (int i = exprs.size() - 1; i >= 0; i--) {
      Expr expr = exprs.get(i);
      if (expr instanceof Expr.Dynamic variable
          ? variable.name().equals(name)
          : lastThatReads(name, parts(expr)) >= 0) {
        return i;
      }
    }
    return -1;
  }

  /** Tells whether any of these can write to the current output, as a command in braces does. */
  static boolean mayOutput(List<Expr> exprs) {
    for (int i = 0; i < exprs.size(); i++) {
      Expr expr = exprs.get(i);
      if (expr instanceof Expr.Environment braces ? mayOutput(braces) : mayOutput(parts(expr))) {
        return true;
      }
    }
    return false;
  }

  private static boolean mayOutput(Expr.Environment braces) {
    for (Line line : braces.lines()) {
      boolean quiet =
          line instanceof Line.Definition
              || (line instanceof Line.Assignment assignment && !mayOutput(assignment.values()));
      if (!quiet) {
        return true;
      }
    }
    return false;
  }

  /** Returns the expressions that are worked out in place, along with this one. */
  static List<Expr> parts(Expr expr) {
    if (expr instanceof Expr.Vector vector) {
      return vector.elements();
    } else if (expr instanceof Expr.Access access) {
      return List.of(access.source(), access.key());
    } else if (expr instanceof Expr.Operation operation) {
      return operation.operands();
    } else if (expr instanceof Expr.Spread spread) {
      return List.of(spread.vector());
    } else if (expr instanceof Expr.Interpolation interpolation) {
      List<Expr> all = new ArrayList<>();
      for (List<Expr> part : interpolation.parts()) {
        all.addAll(part);
      }
      return all;
    }
    return List.of();
  }
}
