package dev.magritte.analysis;

import dev.magritte.common.Location;
import dev.magritte.runtime.call.Command;
import dev.magritte.syntax.Clause;
import dev.magritte.syntax.Expr;
import dev.magritte.syntax.Line;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Walks a script, and finds the uses of names that have no earlier binding in the text. */
public final class FreeNames extends TreeWalk {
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
      List<Use> callees) {
    /** Tells whether this, or a command that it calls, has that name. */
    public boolean mentions(String other) {
      return name.equals(other) || callees.stream().anyMatch(callee -> callee.mentions(other));
    }
  }

  private record Binding(String name, @Nullable Integer hidden) {}

  /** Commands that call each other are followed this far, since a line may have any length. */
  private static final int MOST_CALLERS = 16;

  private final Function<String, @Nullable Object> library;
  private final List<Use> uses = new ArrayList<>();
  private final Set<String> bound = new LinkedHashSet<>();
  private final List<Binding> bindings = new ArrayList<>();

  /** The index in {@link #bindings} of each name that is in scope. */
  private final Map<String, Integer> visible = new HashMap<>();

  private final Set<String> lent = new HashSet<>();
  private final Set<Location> freeCommands = new HashSet<>();
  private final Set<Location> inheritable = new HashSet<>();
  private final Set<Location> shadowing = new HashSet<>();

  /** How many bindings there were at the start of the innermost function, or -1 outside any. */
  private int functionStart = -1;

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

  /** Tells whether a function has a {@code $name} or a command that its callers may supply. */
  public boolean isReadInFunctions(String name) {
    return lent.contains(name);
  }

  /** Tells whether the command's name at this place has no earlier binding in the text. */
  public boolean isFreeCommand(Location at) {
    return freeCommands.contains(at);
  }

  /** Tells whether the word at this place follows a {@code +parent} line in its braces. */
  public boolean mayBeInherited(Location at) {
    return inheritable.contains(at);
  }

  /** Tells whether an assignment hides a variable of the text. */
  public boolean shadows(Line.Assignment assignment) {
    return shadowing.contains(assignment.at());
  }

  @Override
  protected void lines(List<Line> lines) {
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

  @Override
  protected void line(Line line) {
    if (line instanceof Line.Command command && !delegating) {
      addCommand(command.words(), 0, uses);
    } else if (line instanceof Line.Command command) {
      command.words().forEach(word -> inheritable.add(word.at()));
    } else if (line instanceof Line.Assignment assignment) {
      for (Expr target : assignment.targets()) {
        if (target instanceof Expr.Text name && visible.containsKey(name.value())) {
          shadowing.add(line.at());
        }
      }
    }
    super.line(line);
    delegating |= line instanceof Line.Delegation;
  }

  @Override
  protected void later(Line line) {
    boolean before = deferred;
    deferred = true;
    nested(List.of(line));
    deferred = before;
  }

  @Override
  protected void nested(List<Line> lines) {
    int mark = bindings.size();
    boolean before = delegating;
    lines(lines);
    delegating = before;
    unbindTo(mark);
  }

  private void addCommand(List<Expr> words, int callers, List<Use> found) {
    if (callers <= MOST_CALLERS
        && !words.isEmpty()
        && words.get(0) instanceof Expr.Text head
        && head.bare()
        && !visible.containsKey(head.value())) {
      List<Use> callees = new ArrayList<>();
      if (library.apply(head.value()) instanceof Command command) {
        for (List<Expr> called : CalledWords.of(command.usage(), words)) {
          addCommand(called, callers + 1, callees);
        }
      }
      if (inFunction()) {
        lent.add(head.value());
      }
      freeCommands.add(head.at());
      found.add(new Use(Form.COMMAND, head.value(), head.at(), inFunction(), deferred, callees));
    }
  }

  @Override
  protected void expr(@Nullable Expr expr) {
    if (expr instanceof Expr.Dynamic variable) {
      use(Form.DYNAMIC, variable.name(), variable.at());
      if (inFunction() && visible.getOrDefault(variable.name(), -1) < functionStart) {
        lent.add(variable.name());
      }
    } else if (expr instanceof Expr.Lexical variable && delegating) {
      // A parent may have it, and what a method captures is also there for `$name`.
      bound.add(variable.name());
    } else if (expr instanceof Expr.Lexical variable) {
      use(Form.LEXICAL, variable.name(), variable.at());
    } else {
      super.expr(expr);
    }
  }

  @Override
  protected void clause(Clause clause) {
    int mark = bindings.size();
    int outer = functionStart;
    functionStart = mark;
    super.clause(clause);
    functionStart = outer;
    unbindTo(mark);
  }

  private boolean inFunction() {
    return functionStart >= 0;
  }

  private void use(Form form, String name, Location at) {
    if (!visible.containsKey(name)) {
      uses.add(new Use(form, name, at, inFunction(), deferred, List.of()));
    }
  }

  @Override
  protected void bind(String name) {
    bound.add(name);
    bindings.add(new Binding(name, visible.put(name, bindings.size())));
  }

  private void unbindTo(int mark) {
    while (bindings.size() > mark) {
      Binding binding = bindings.remove(bindings.size() - 1);
      visible.compute(binding.name(), (name, index) -> binding.hidden());
    }
  }
}
