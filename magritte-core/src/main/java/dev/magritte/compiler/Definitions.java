package dev.magritte.compiler;

import dev.magritte.common.Location;
import dev.magritte.syntax.Clause;
import dev.magritte.syntax.Expr;
import dev.magritte.syntax.Line;
import dev.magritte.syntax.Unparser;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the runs of adjacent function definitions, which see each other. */
final class Definitions {
  /** A function in either spelling; {@code open} if a following line may add a clause. */
  record Function(Expr target, List<Clause> clauses, boolean open, Location at) {
    /** Tells whether this makes a variable, rather than changing one. */
    boolean isNew() {
      return target instanceof Expr.Text;
    }

    String name() {
      return nameOf(target);
    }
  }

  record Group(List<Function> functions, int lineCount) {}

  private static final Group NONE = new Group(List.of(), 0);

  private Definitions() {}

  /** Returns the run that starts at {@code lines[start]}; it may be empty. */
  static Group at(List<Line> lines, int start) {
    Function first = of(lines.get(start));
    if (first == null) {
      return NONE;
    } else if (start + 1 == lines.size() || of(lines.get(start + 1)) == null) {
      return new Group(List.of(first), 1);
    }
    List<Function> functions = new ArrayList<>();
    Set<String> names = new HashSet<>();
    int end = start;
    for (; end < lines.size(); end++) {
      Function next = of(lines.get(end));
      Function previous = functions.isEmpty() ? null : functions.get(functions.size() - 1);
      if (next == null) {
        break;
      } else if (previous != null && continues(previous, next)) {
        previous.clauses().addAll(next.clauses());
      } else if (next.isNew() && !names.add(next.name())) {
        break;
      } else {
        functions.add(next);
      }
    }
    return new Group(functions, end - start);
  }

  static String nameOf(Expr target) {
    if (target instanceof Expr.Text text) {
      return text.value();
    } else if (target instanceof Expr.Dynamic variable) {
      return variable.name();
    } else if (target instanceof Expr.Lexical variable) {
      return variable.name();
    }
    return target instanceof Expr.Access access ? nameOf(access.key()) : target.at().text();
  }

  private static boolean continues(Function previous, Function next) {
    if (!previous.open() || !next.open() || previous.isNew() != next.isNew()) {
      return false;
    }
    return next.isNew()
        ? previous.name().equals(next.name())
        : Unparser.text(previous.target()).equals(Unparser.text(next.target()));
  }

  private static @Nullable Function of(Line line) {
    if (line instanceof Line.Definition definition) {
      List<Clause> clauses = new ArrayList<>(1);
      clauses.add(definition.clause());
      return new Function(definition.target(), clauses, true, line.at());
    }
    if (line instanceof Line.Assignment assignment
        && assignment.targets().size() == 1
        && assignment.values().size() == 1
        && assignment.values().get(0) instanceof Expr.Lambda lambda) {
      return new Function(assignment.targets().get(0), lambda.clauses(), false, line.at());
    }
    return null;
  }
}
