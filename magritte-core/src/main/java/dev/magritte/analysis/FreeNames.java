package dev.magritte.analysis;

import dev.magritte.common.Location;
import dev.magritte.runtime.call.Command;
import dev.magritte.syntax.Clause;
import dev.magritte.syntax.Expr;
import dev.magritte.syntax.Line;
import dev.magritte.syntax.Pattern;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Walks a script, and finds the uses of names that have no earlier binding in the text. */
public final class FreeNames {
  /** How a name is written. */
  public enum Form {
    LEXICAL,
    DYNAMIC,
    COMMAND
  }

  /**
   * One place where a name is used.
   *
   * @param inFunction whether callers may lend it their variables
   * @param deferred whether it is in a line that runs after those that follow it
   * @param callees the barewords that it calls in turn, if it is the library's command
   */
  public record Use(
      Form form,
      String name,
      Location at,
      boolean inFunction,
      boolean deferred,
      List<Use> callees) {}

  /** Commands that call each other are followed this far, since a line may have any length. */
  private static final int MOST_CALLERS = 16;

  private final Function<String, @Nullable Object> library;
  private final List<Use> uses = new ArrayList<>();
  private final Set<String> bound = new LinkedHashSet<>();
  private final List<String> bindings = new ArrayList<>();
  private final Map<String, Integer> visible = new HashMap<>();
  private boolean inFunction;
  private boolean deferred;
  private boolean delegating;

  /** {@code library} gives the library's commands by name, which say what they call in turn. */
  public FreeNames(List<Line> script, Function<String, @Nullable Object> library) {
    this.library = library;
    lines(script);
  }

  public List<Use> uses() {
    return uses;
  }

  /** Returns every name that the script binds, at any level. */
  public Set<String> bound() {
    return bound;
  }

  public boolean isTopLevel(String name) {
    return visible.containsKey(name);
  }

  private void lines(List<Line> lines) {
    int declared = 0;
    for (int i = 0; i < lines.size(); i++) {
      // Adjacent functions see each other.
      for (declared = Math.max(declared, i); declared < lines.size(); declared++) {
        Expr target = functionTarget(lines.get(declared));
        if (target == null) {
          break;
        } else if (target instanceof Expr.Text name) {
          bind(name.value());
        }
      }
      line(lines.get(i));
    }
  }

  private static @Nullable Expr functionTarget(Line line) {
    if (line instanceof Line.Assignment assignment
        && assignment.targets().size() == 1
        && assignment.values().size() == 1
        && assignment.values().get(0) instanceof Expr.Lambda) {
      return assignment.targets().get(0);
    }
    return line instanceof Line.Definition definition ? definition.target() : null;
  }

  private void line(Line line) {
    if (line instanceof Line.Command command) {
      command(command.words());
    } else if (line instanceof Line.Block block) {
      nested(block.lines());
    } else if (line instanceof Line.Output output) {
      expr(output.value());
    } else if (line instanceof Line.Pipeline pipeline) {
      pipeline.stages().forEach(stage -> nested(List.of(stage)));
    } else if (line instanceof Line.Redirected redirected) {
      nested(List.of(redirected.body()));
      expr(redirected.input());
      expr(redirected.output());
    } else if (line instanceof Line.Conditional conditional) {
      part(conditional.test());
      part(conditional.onSuccess());
      part(conditional.onFailure());
    } else if (line instanceof Line.Assignment assignment) {
      assignment.values().forEach(this::expr);
      assignment.targets().forEach(this::target);
    } else if (line instanceof Line.Definition definition) {
      target(definition.target());
      clause(definition.clause());
    } else if (line instanceof Line.Compensated compensated) {
      part(compensated.body());
      later(compensated.compensation());
    } else if (line instanceof Line.Spawn spawn) {
      later(spawn.body());
    } else if (line instanceof Line.Delegation delegation) {
      expr(delegation.parent());
      delegating = true;
    }
  }

  private void part(@Nullable Line line) {
    if (line != null) {
      lines(List.of(line));
    }
  }

  private void later(Line line) {
    boolean before = deferred;
    deferred = true;
    nested(List.of(line));
    deferred = before;
  }

  private void nested(List<Line> lines) {
    int mark = bindings.size();
    boolean before = delegating;
    lines(lines);
    delegating = before;
    unbindTo(mark);
  }

  private void command(List<Expr> words) {
    if (!delegating) {
      addCommand(words, 0, uses);
    }
    words.forEach(this::expr);
  }

  private void addCommand(List<Expr> words, int callers, List<Use> found) {
    if (callers <= MOST_CALLERS
        && !words.isEmpty()
        && words.get(0) instanceof Expr.Text head
        && head.bare()
        && !visible.containsKey(head.value())) {
      List<Use> callees = new ArrayList<>();
      if (library.apply(head.value()) instanceof Command command) {
        for (List<Expr> called : CalledWords.of(command.usage().calls(), words)) {
          addCommand(called, callers + 1, callees);
        }
      }
      found.add(new Use(Form.COMMAND, head.value(), head.at(), inFunction, deferred, callees));
    }
  }

  private void target(Expr target) {
    if (target instanceof Expr.Text name) {
      bind(name.value());
    } else {
      expr(target);
    }
  }

  private void expr(@Nullable Expr expr) {
    if (expr instanceof Expr.Dynamic variable) {
      use(Form.DYNAMIC, variable.name(), variable.at());
    } else if (expr instanceof Expr.Lexical variable && delegating) {
      // A parent may have it, and what a method captures is also there for `$name`.
      bound.add(variable.name());
    } else if (expr instanceof Expr.Lexical variable) {
      use(Form.LEXICAL, variable.name(), variable.at());
    } else if (expr instanceof Expr.Interpolation interpolation) {
      interpolation.parts().forEach(part -> part.forEach(this::expr));
    } else if (expr instanceof Expr.Vector vector) {
      vector.elements().forEach(this::expr);
    } else if (expr instanceof Expr.Operation operation) {
      operation.operands().forEach(this::expr);
    } else if (expr instanceof Expr.Spread spread) {
      expr(spread.vector());
    } else if (expr instanceof Expr.Access access) {
      expr(access.source());
      expr(access.key());
    } else if (expr instanceof Expr.Lambda lambda) {
      lambda.clauses().forEach(this::clause);
    } else if (expr instanceof Expr.Substitution substitution) {
      nested(substitution.lines());
    } else if (expr instanceof Expr.Environment environment) {
      nested(environment.lines());
    }
  }

  private void clause(Clause clause) {
    int mark = bindings.size();
    boolean before = inFunction;
    inFunction = true;
    pattern(clause.parameters());
    nested(clause.body());
    inFunction = before;
    unbindTo(mark);
  }

  private void pattern(@Nullable Pattern pattern) {
    if (pattern instanceof Pattern.Binder binder) {
      bind(binder.name());
    } else if (pattern instanceof Pattern.Equal equal) {
      expr(equal.value());
    } else if (pattern instanceof Pattern.Sequence sequence) {
      sequence.elements().forEach(this::pattern);
      pattern(sequence.rest());
    } else if (pattern instanceof Pattern.Fields fields) {
      fields.values().forEach(this::pattern);
    }
  }

  private void use(Form form, String name, Location at) {
    if (!visible.containsKey(name)) {
      uses.add(new Use(form, name, at, inFunction, deferred, List.of()));
    }
  }

  private void bind(String name) {
    bound.add(name);
    bindings.add(name);
    visible.merge(name, 1, Integer::sum);
  }

  private void unbindTo(int mark) {
    while (bindings.size() > mark) {
      String name = bindings.remove(bindings.size() - 1);
      visible.computeIfPresent(name, (unused, count) -> count == 1 ? null : count - 1);
    }
  }
}
