package dev.magritte.analysis.type;

import dev.magritte.analysis.CalledWords;
import dev.magritte.analysis.Definitions;
import dev.magritte.analysis.TreeWalk;
import dev.magritte.common.Location;
import dev.magritte.host.member.MemberTypes;
import dev.magritte.host.reflect.JavaType;
import dev.magritte.runtime.call.Usage;
import dev.magritte.syntax.Clause;
import dev.magritte.syntax.Expr;
import dev.magritte.syntax.Line;
import dev.magritte.syntax.Operator;
import dev.magritte.syntax.Pattern;
import dev.magritte.value.Numerals;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Follows types from a host's variables through assignments, members and pipelines. Where a value
 * could be of two types it is of none, so that nothing is refused on a guess.
 */
public final class Inference extends TreeWalk {
  /** What names mean outside the script. */
  public interface Outside {
    @Nullable JavaType variable(String name);

    /** Returns the usage of the library's command, if that is what a bareword surely means. */
    @Nullable Usage libraryCommand(Expr word);

    /** Returns what the host's command declares, if that is what a bareword surely means. */
    MemberTypes.@Nullable Member hostCommand(Expr word);
  }

  private record Variable(
      String name, @Nullable JavaType type, int function, @Nullable Variable hidden) {}

  /** Commands that call each other are followed this far, since a line may have any length. */
  private static final int MOST_CALLERS = 16;

  private final Outside outside;
  private final Definitions definitions;
  private final MemberTypes members;
  private final Types types = new Types();
  private final IdentityHashMap<Line, @Nullable JavaType> outputs = new IdentityHashMap<>();
  private final Map<String, Variable> visible = new HashMap<>();
  private final List<Variable> variables = new ArrayList<>();
  private @Nullable JavaType input;

  /** How many functions lie around the place. */
  private int function;

  /** Whether the variables that are bound now are keys, which anyone may change. */
  private boolean inBraces;

  private Inference(Outside outside, Definitions definitions, MemberTypes members) {
    this.outside = outside;
    this.definitions = definitions;
    this.members = members;
  }

  public static Types of(
      List<Line> script, Definitions definitions, Outside outside, MemberTypes members) {
    Inference inference = new Inference(outside, definitions, members);
    inference.lines(script);
    return inference.types;
  }

  @Override
  protected void nested(List<Line> lines) {
    scope(lines, false);
  }

  @Override
  protected void braces(List<Line> lines) {
    scope(lines, true);
  }

  private void scope(List<Line> lines, boolean braces) {
    int mark = variables.size();
    boolean outer = inBraces;
    inBraces = braces;
    lines(lines);
    inBraces = outer;
    unbindTo(mark);
  }

  @Override
  protected void line(Line line) {
    JavaType outerInput = input;
    outputs.put(line, visit(line));
    input = outerInput;
  }

  /** Visits a line, and returns the type of its output. */
  private @Nullable JavaType visit(Line line) {
    if (line instanceof Line.Command command) {
      return call(command.words(), List.of(), 0);
    } else if (line instanceof Line.Pipeline pipeline) {
      for (Line stage : pipeline.stages()) {
        line(stage);
        input = outputs.get(stage);
      }
      return input;
    } else if (line instanceof Line.Redirected redirected && redirected.input() != null) {
      input = null;
    }
    super.line(line);
    if (line instanceof Line.Assignment assignment
        && assignment.targets().size() == 1
        && assignment.values().size() == 1
        && assignment.targets().get(0) instanceof Expr.Text name) {
      JavaType type = types.of(assignment.values().get(0));
      note(name.at(), type);
      bind(name.value(), inBraces ? null : type);
    } else if (line instanceof Line.Output output) {
      return types.of(output.value());
    } else if (line instanceof Line.Block block) {
      return outputOf(block.lines());
    } else if (line instanceof Line.Conditional conditional) {
      Line success = conditional.onSuccess();
      Line failure = conditional.onFailure();
      return common(
          outputs.get(success == null ? failure : success),
          outputs.get(failure == null ? success : failure));
    }
    return null;
  }

  private @Nullable JavaType outputOf(List<Line> lines) {
    return common(
        lines.stream()
            .filter(line -> !(line instanceof Line.Assignment || line instanceof Line.Definition))
            .map(outputs::get)
            .toList());
  }

  /** Visits a command, and returns the type of its output. */
  private @Nullable JavaType call(List<Expr> words, List<@Nullable JavaType> passed, int callers) {
    types.calls.add(new Types.Call(words, passed));
    Expr head = words.get(0);
    List<Expr> arguments = words.subList(1, words.size());
    Usage usage = outside.libraryCommand(head);
    String name = usage == null ? "" : bareword(head);
    List<@Nullable JavaType> passes = Flow.passes(name, input);
    int from = usage == null ? 0 : CalledWords.calls(usage, arguments).commandFrom();
    if (passes != null
        && from < arguments.size()
        && callers < MOST_CALLERS
        && arguments.subList(0, from).stream().noneMatch(Expr::mayBeMany)) {
      exprs(arguments.subList(0, from));
      List<@Nullable JavaType> all = new ArrayList<>(passed);
      all.addAll(passes);
      JavaType called = call(arguments.subList(from, arguments.size()), all, callers + 1);
      return Flow.output(name, input, called, null, members);
    }
    exprs(arguments);
    List<@Nullable JavaType> given = new ArrayList<>();
    arguments.forEach(argument -> given.add(types.of(argument)));
    given.addAll(passed);
    JavaType subject = given.isEmpty() ? null : given.get(given.size() - 1);
    if (head instanceof Expr.Lambda lambda) {
      if (arguments.stream().anyMatch(Expr::mayBeMany)) {
        given.clear();
      }
      List<@Nullable JavaType> results = new ArrayList<>();
      lambda.clauses().forEach(clause -> results.add(clause(clause, given)));
      return common(results);
    } else if (head instanceof Expr.Access access) {
      expr(access.source());
      expr(access.key());
      JavaType result = member(types.of(access.source()), access.key(), true);
      Types.Lookup lookup = types.lookupOf(access.key());
      // A property that is called is a function, whose output is not known.
      return lookup != null && lookup.member() != null && lookup.member().usage() != null
          ? result
          : null;
    } else if (name.equals("field") && given.size() == 2 && !arguments.isEmpty()) {
      return member(subject, arguments.get(0), false);
    }
    expr(head);
    if (usage == null) {
      MemberTypes.Member declared = outside.hostCommand(head);
      return declared == null ? null : declared.type();
    }
    return Flow.output(name, input, passes == null ? common(given) : null, subject, members);
  }

  @Override
  protected void clause(Clause clause) {
    clause(clause, List.of());
  }

  private @Nullable JavaType clause(Clause clause, List<@Nullable JavaType> arguments) {
    int mark = variables.size();
    JavaType outerInput = input;
    input = null;
    function++;
    pattern(clause.parameters());
    List<Pattern> parameters = clause.parameters().elements();
    for (int i = 0; i < Math.min(parameters.size(), arguments.size()); i++) {
      if (parameters.get(i) instanceof Pattern.Binder binder) {
        note(binder.at(), arguments.get(i));
        bind(binder.name(), arguments.get(i));
      } else if (parameters.get(i) instanceof Pattern.Equal equal && arguments.get(i) != null) {
        types.matched.put(equal.value(), arguments.get(i));
      }
    }
    nested(clause.body());
    function--;
    input = outerInput;
    unbindTo(mark);
    return outputOf(clause.body());
  }

  @Override
  protected void expr(@Nullable Expr expr) {
    super.expr(expr);
    JavaType type = expr == null ? null : typeOf(expr);
    if (type != null) {
      types.ofValues.put(expr, type);
    }
  }

  private @Nullable JavaType typeOf(Expr expr) {
    if (expr instanceof Expr.Dynamic variable) {
      return variable(variable.name(), true);
    } else if (expr instanceof Expr.Lexical variable) {
      return variable(variable.name(), false);
    } else if (expr instanceof Expr.Access access) {
      return member(types.of(access.source()), access.key(), false);
    } else if (expr instanceof Expr.Substitution substitution) {
      return outputOf(substitution.lines());
    } else if (expr instanceof Expr.Spread spread) {
      return members.elementOf(types.of(spread.vector()));
    } else if (expr instanceof Expr.Vector vector) {
      return Types.vectorOf(commonTo(vector.elements()));
    } else if (expr instanceof Expr.Operation operation) {
      Operator operator = operation.operator();
      List<Expr> operands = operation.operands();
      if (operator.isTest() || operator.isArithmetic()) {
        return operator.isTest() ? JavaType.of(Boolean.class) : Types.NUMBER;
      }
      return commonTo(operands.subList(operator == Operator.IF ? 1 : 0, operands.size()));
    } else if (expr instanceof Expr.Text || expr instanceof Expr.Interpolation) {
      return JavaType.of(String.class);
    }
    return expr instanceof Expr.Numeral ? Types.NUMBER : null;
  }

  private @Nullable JavaType variable(String name, boolean dynamic) {
    Variable variable = visible.get(name);
    if (definitions.changes(name)) {
      return null;
    } else if (dynamic && function > 0 && (variable == null || variable.function() < function)) {
      // A caller may have another variable of the name.
      int others = definitions.count(name) - (variable == null ? 0 : 1);
      if (others > 0 || (variable != null && outside.variable(name) != null)) {
        return null;
      }
    }
    return variable != null ? variable.type() : outside.variable(name);
  }

  private @Nullable JavaType member(@Nullable JavaType owner, Expr key, boolean atHead) {
    if (owner == null) {
      return null;
    } else if (key instanceof Expr.Text name && !Numerals.spellsNumber(name.value())) {
      MemberTypes.Member member = members.find(owner, name.value(), atHead);
      types.byKey.put(key, new Types.Lookup(name, owner, member));
      return member == null ? null : member.type();
    } else if (Map.class.isAssignableFrom(owner.raw())) {
      return Objects.requireNonNull(members.find(owner, "", atHead)).type();
    }
    return members.elementOf(owner);
  }

  @Override
  protected void bind(String name) {
    bind(name, null);
  }

  private void bind(String name, @Nullable JavaType type) {
    Variable variable = new Variable(name, type, function, visible.get(name));
    visible.put(name, variable);
    variables.add(variable);
  }

  private void note(Location name, @Nullable JavaType type) {
    if (type != null) {
      types.ofVariables.put(name, type);
    }
  }

  private void unbindTo(int mark) {
    while (variables.size() > mark) {
      Variable variable = variables.remove(variables.size() - 1);
      visible.compute(variable.name(), (name, last) -> variable.hidden());
    }
  }

  private @Nullable JavaType commonTo(List<Expr> exprs) {
    return common(exprs.stream().map(types::of).toList());
  }

  private static @Nullable JavaType common(List<? extends @Nullable JavaType> all) {
    JavaType shared = all.isEmpty() ? null : all.get(0);
    for (JavaType type : all) {
      shared = common(shared, type);
    }
    return shared;
  }

  private static @Nullable JavaType common(@Nullable JavaType a, @Nullable JavaType b) {
    return Objects.equals(a, b) ? a : null;
  }
}
