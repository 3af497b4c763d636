package dev.magritte.analysis;

import dev.magritte.syntax.Clause;
import dev.magritte.syntax.Expr;
import dev.magritte.syntax.Line;
import dev.magritte.syntax.Pattern;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Visits each node of a syntax tree, in the order in which its names are bound and used. */
public abstract class TreeWalk {
  protected void lines(List<Line> lines) {
    for (int i = 0; i < lines.size(); i++) {
      line(lines.get(i));
    }
  }

  /** Visits lines that have a scope of their own. */
  protected void nested(List<Line> lines) {
    lines(lines);
  }

  /** Visits the lines of braces, whose variables become keys. */
  protected void braces(List<Line> lines) {
    nested(lines);
  }

  /** Visits a line that runs after those that follow it. */
  protected void later(Line line) {
    nested(List.of(line));
  }

  protected void line(Line line) {
    if (line instanceof Line.Command command) {
      exprs(command.words());
    } else if (line instanceof Line.Output output) {
      expr(output.value());
    } else if (line instanceof Line.Assignment assignment) {
      exprs(assignment.values());
      for (Expr target : assignment.targets()) {
        target(target);
      }
    } else if (line instanceof Line.Conditional conditional) {
      part(conditional.test());
      part(conditional.onSuccess());
      part(conditional.onFailure());
    } else if (line instanceof Line.Block block) {
      nested(block.lines());
    } else if (line instanceof Line.Pipeline pipeline) {
      lines(pipeline.stages());
    } else if (line instanceof Line.Redirected redirected) {
      line(redirected.body());
      expr(redirected.input());
      expr(redirected.output());
    } else if (line instanceof Line.Definition definition) {
      target(definition.target());
      clause(definition.clause());
    } else if (line instanceof Line.Compensated compensated) {
      part(compensated.body());
      later(compensated.compensation());
    } else if (line instanceof Line.Spawn spawn) {
      later(spawn.body());
    } else {
      expr(((Line.Delegation) line).parent());
    }
  }

  private void part(@Nullable Line line) {
    if (line instanceof Line.Assignment) {
      lines(List.of(line));
    } else if (line != null) {
      line(line);
    }
  }

  /** Visits what is assigned to or defined. */
  protected void target(Expr target) {
    if (target instanceof Expr.Text name) {
      bind(name.value());
    } else {
      expr(target);
    }
  }

  protected void parameter(Pattern.Binder binder) {
    bind(binder.name());
  }

  /** Hears of a new variable. */
  protected void bind(String name) {}

  protected final void exprs(List<Expr> exprs) {
    for (int i = 0; i < exprs.size(); i++) {
      expr(exprs.get(i));
    }
  }

  protected void expr(@Nullable Expr expr) {
    if (expr instanceof Expr.Substitution substitution) {
      nested(substitution.lines());
    } else if (expr instanceof Expr.Access access) {
      expr(access.source());
      expr(access.key());
    } else if (expr instanceof Expr.Operation operation) {
      exprs(operation.operands());
    } else if (expr instanceof Expr.Lambda lambda) {
      for (Clause clause : lambda.clauses()) {
        clause(clause);
      }
    } else if (expr instanceof Expr.Vector vector) {
      exprs(vector.elements());
    } else if (expr instanceof Expr.Interpolation interpolation) {
      for (List<Expr> part : interpolation.parts()) {
        exprs(part);
      }
    } else if (expr instanceof Expr.Spread spread) {
      expr(spread.vector());
    } else if (expr instanceof Expr.Environment environment) {
      braces(environment.lines());
    }
  }

  protected void clause(Clause clause) {
    pattern(clause.parameters());
    nested(clause.body());
  }

  protected final void pattern(@Nullable Pattern pattern) {
    if (pattern instanceof Pattern.Binder binder) {
      parameter(binder);
    } else if (pattern instanceof Pattern.Equal equal) {
      expr(equal.value());
    } else if (pattern instanceof Pattern.Sequence sequence) {
      for (Pattern element : sequence.elements()) {
        pattern(element);
      }
      pattern(sequence.rest());
    } else if (pattern instanceof Pattern.Fields fields) {
      for (Pattern value : fields.values()) {
        pattern(value);
      }
    }
  }

  /** Returns what a line defines, if it is a function in either spelling. */
  protected static @Nullable Expr functionTarget(Line line) {
    if (line instanceof Line.Assignment assignment
        && assignment.targets().size() == 1
        && assignment.values().size() == 1
        && assignment.values().get(0) instanceof Expr.Lambda) {
      return assignment.targets().get(0);
    }
    return line instanceof Line.Definition definition ? definition.target() : null;
  }

  /** Returns a bareword's text, and "" for anything else. */
  protected static String bareword(@Nullable Expr word) {
    return word instanceof Expr.Text text && text.bare() ? text.value() : "";
  }
}
