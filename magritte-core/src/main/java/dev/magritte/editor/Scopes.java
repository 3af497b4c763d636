package dev.magritte.editor;

import dev.magritte.analysis.CalledWords;
import dev.magritte.analysis.TreeWalk;
import dev.magritte.common.Location;
import dev.magritte.common.NameKind;
import dev.magritte.runtime.call.Usage;
import dev.magritte.syntax.Clause;
import dev.magritte.syntax.Expr;
import dev.magritte.syntax.Line;
import dev.magritte.syntax.Pattern;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Walks a script, and notes what each word is and which bindings it can see. */
final class Scopes extends TreeWalk {
  /** What one pair of brackets, one clause or the top level binds. */
  static final class Scope {
    final @Nullable Scope outer;
    final List<Binding> bindings = new ArrayList<>();
    final List<Expr> parents = new ArrayList<>(0);
    final boolean isClause;
    final boolean isBraces;

    private Scope(@Nullable Scope outer, boolean isClause, boolean isBraces) {
      this.outer = outer;
      this.isClause = isClause;
      this.isBraces = isBraces;
    }
  }

  /**
   * A variable of the text.
   *
   * @param order how many words come before it
   * @param lines the line that assigns it, or those that are its clauses; none for a parameter
   * @param value what it is assigned, if that is one word
   */
  record Binding(
      String name, Location at, Scope scope, int order, List<Line> lines, @Nullable Expr value) {
    List<Clause> clauses() {
      return value instanceof Expr.Lambda lambda
          ? lambda.clauses()
          : lines.stream()
              .filter(Line.Definition.class::isInstance)
              .map(line -> ((Line.Definition) line).clause())
              .toList();
    }

    NameKind kind() {
      if (!clauses().isEmpty()) {
        return name.startsWith("@") ? NameKind.MACRO : NameKind.COMMAND;
      }
      return scope.isBraces ? NameKind.KEY : NameKind.VARIABLE;
    }
  }

  /** What a word is there for. */
  enum Role {
    COMMAND,
    VARIABLE,
    /** Its subject is the value before the {@code !}. */
    KEY,
    /** Its subject is the command's name. */
    OPTION,
    /** Its subject is the command's name, if it has one. */
    ARGUMENT,
    /** It is a name that is being bound. */
    BOUND
  }

  record Word(Expr expr, Role role, @Nullable Expr subject, Scope scope, int order) {
    String name() {
      if (expr instanceof Expr.Dynamic variable) {
        return variable.name();
      }
      return expr instanceof Expr.Lexical variable ? variable.name() : ((Expr.Text) expr).value();
    }
  }

  private record Part(Role role, @Nullable Expr subject) {}

  /** Commands that call each other are followed this far, since a line may have any length. */
  private static final int MOST_CALLERS = 16;

  final Scope top = new Scope(null, false, false);

  private final Function<Expr, @Nullable Usage> library;
  private final IdentityHashMap<Expr, Part> parts = new IdentityHashMap<>();
  private final IdentityHashMap<Expr, Word> words = new IdentityHashMap<>();
  private final IdentityHashMap<List<Line>, Scope> byLines = new IdentityHashMap<>();
  private Scope scope = top;

  /** {@code library} gives the usage of the library's command that a word means. */
  Scopes(List<Line> script, Function<Expr, @Nullable Usage> library) {
    this.library = library;
    lines(script);
  }

  /** Returns the word that has the character at an index. */
  Optional<Word> wordAt(int index) {
    return words.values().stream()
        .filter(word -> word.expr().at().start() <= index && index < word.expr().at().end())
        .findAny();
  }

  @Nullable Word wordOf(Expr expr) {
    return words.get(expr);
  }

  /** Returns the scope of braces' lines, or of a clause's body. */
  Scope of(List<Line> lines) {
    return Objects.requireNonNull(byLines.get(lines));
  }

  /** Returns the bindings that a word can see. One that hides another comes before it. */
  static List<Binding> visibleTo(Word word) {
    Deque<Binding> earlier = new ArrayDeque<>();
    List<Binding> visible = new ArrayList<>();
    List<Binding> later = new ArrayList<>();
    boolean runsLater = false;
    for (Scope around = word.scope(); around != null; around = around.outer) {
      for (Binding binding : around.bindings) {
        if (binding.order() <= word.order()) {
          earlier.push(binding);
        } else if (runsLater) {
          later.add(binding);
        }
      }
      visible.addAll(earlier);
      earlier.clear();
      runsLater |= around.isClause;
    }
    visible.addAll(later);
    return visible;
  }

  static @Nullable Binding bindingOf(Word word) {
    return visibleTo(word).stream()
        .filter(binding -> binding.name().equals(word.name()))
        .findFirst()
        .orElse(null);
  }

  @Override
  protected void nested(List<Line> lines) {
    within(new Scope(scope, false, false), lines);
  }

  @Override
  protected void braces(List<Line> lines) {
    within(new Scope(scope, false, true), lines);
  }

  @Override
  protected void clause(Clause clause) {
    Scope outer = scope;
    scope = new Scope(outer, true, false);
    pattern(clause.parameters());
    within(scope, clause.body());
    scope = outer;
  }

  private void within(Scope inner, List<Line> lines) {
    Scope outer = scope;
    scope = inner;
    byLines.put(lines, inner);
    lines(lines);
    scope = outer;
  }

  @Override
  protected void lines(List<Line> lines) {
    String continued = null;
    for (Line line : lines) {
      if (line instanceof Line.Definition definition
          && definition.target() instanceof Expr.Text name) {
        if (name.value().equals(continued)) {
          scope.bindings.get(scope.bindings.size() - 1).lines().add(line);
          note(name, new Part(Role.BOUND, null));
          clause(definition.clause());
        } else {
          line(line);
        }
        continued = name.value();
      } else {
        line(line);
        continued = null;
      }
    }
  }

  @Override
  protected void line(Line line) {
    if (line instanceof Line.Command command) {
      call(command.words(), 0);
    } else if (line instanceof Line.Delegation delegation) {
      scope.parents.add(delegation.parent());
    }
    if (line instanceof Line.Definition definition) {
      define(definition.target(), line, null);
      clause(definition.clause());
    } else if (line instanceof Line.Assignment assignment) {
      List<Expr> values = assignment.values();
      exprs(values);
      for (int i = 0; i < assignment.targets().size(); i++) {
        boolean paired = values.size() == assignment.targets().size();
        define(assignment.targets().get(i), line, paired ? values.get(i) : null);
      }
    } else {
      super.line(line);
    }
  }

  private void define(Expr target, Line line, @Nullable Expr value) {
    if (target instanceof Expr.Text name) {
      List<Line> lines = new ArrayList<>(List.of(line));
      scope.bindings.add(new Binding(name.value(), name.at(), scope, words.size(), lines, value));
      note(name, parts.getOrDefault(name, new Part(Role.BOUND, null)));
    } else {
      expr(target);
    }
  }

  @Override
  protected void parameter(Pattern.Binder binder) {
    String name = binder.name();
    scope.bindings.add(new Binding(name, binder.at(), scope, words.size(), List.of(), null));
    note(new Expr.Lexical(name, binder.at()), new Part(Role.BOUND, null));
  }

  private void call(List<Expr> call, int callers) {
    Expr head = call.get(0);
    if (callers > 0 || !parts.containsKey(head)) {
      parts.put(head, new Part(Role.COMMAND, null));
    }
    call.subList(1, call.size()).forEach(word -> parts.put(word, new Part(Role.ARGUMENT, head)));
    Usage usage = library.apply(head);
    if (usage == null || callers == MOST_CALLERS) {
      return;
    }
    if (!usage.options().isEmpty()
        && call.size() > 1
        && call.get(1) instanceof Expr.Environment options) {
      options.lines().forEach(option -> parts.put(keyOf(option), new Part(Role.OPTION, head)));
    }
    for (List<Expr> called : CalledWords.of(usage, call)) {
      if (!called.isEmpty()) {
        call(called, callers + 1);
      }
    }
  }

  /** A key without its {@code =} reads as a command. */
  private static @Nullable Expr keyOf(Line option) {
    if (option instanceof Line.Assignment assignment) {
      return assignment.targets().get(0);
    }
    return option instanceof Line.Command command ? command.words().get(0) : null;
  }

  @Override
  protected void expr(@Nullable Expr expr) {
    if (expr instanceof Expr.Dynamic || expr instanceof Expr.Lexical) {
      note(expr, new Part(Role.VARIABLE, null));
    } else if (expr instanceof Expr.Text) {
      note(expr, parts.getOrDefault(expr, new Part(Role.ARGUMENT, null)));
    } else if (expr instanceof Expr.Access access) {
      parts.put(access.key(), new Part(Role.KEY, access.source()));
    }
    super.expr(expr);
  }

  private void note(Expr expr, Part part) {
    words.put(expr, new Word(expr, part.role(), part.subject(), scope, words.size()));
  }
}
