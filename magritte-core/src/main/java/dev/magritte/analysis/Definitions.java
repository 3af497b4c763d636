package dev.magritte.analysis;

import dev.magritte.syntax.Clause;
import dev.magritte.syntax.Expr;
import dev.magritte.syntax.Line;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What a script binds and changes, at any level. */
public final class Definitions extends TreeWalk {
  private final Map<String, List<Clause>> clauses = new HashMap<>();
  private final Map<String, Integer> variables = new HashMap<>();
  private final Set<String> changed = new HashSet<>();

  public Definitions(List<Line> script) {
    lines(script);
  }

  public boolean binds(String name) {
    return count(name) > 0;
  }

  /** Returns in how many places a name is bound. */
  public int count(String name) {
    return variables.getOrDefault(name, 0) + clauses.getOrDefault(name, List.of()).size();
  }

  /** Tells whether a variable or a key of this name is assigned to after it is made. */
  public boolean changes(String name) {
    return changed.contains(name);
  }

  /** Returns the clauses of all functions of this name, or none if it may mean anything else. */
  public List<Clause> clauses(String name) {
    return variables.containsKey(name) || changes(name)
        ? List.of()
        : clauses.getOrDefault(name, List.of());
  }

  @Override
  protected void line(Line line) {
    if (functionTarget(line) instanceof Expr.Text name) {
      List<Clause> own =
          line instanceof Line.Assignment assignment
              ? ((Expr.Lambda) assignment.values().get(0)).clauses()
              : List.of(((Line.Definition) line).clause());
      clauses.putIfAbsent(name.value(), new ArrayList<>());
      for (Clause clause : own) {
        clauses.get(name.value()).add(clause);
        clause(clause);
      }
    } else {
      super.line(line);
    }
  }

  @Override
  protected void target(Expr target) {
    if (target instanceof Expr.Dynamic variable) {
      changed.add(variable.name());
    } else if (target instanceof Expr.Lexical variable) {
      changed.add(variable.name());
    } else if (target instanceof Expr.Access access && access.key() instanceof Expr.Text key) {
      changed.add(key.value());
    }
    super.target(target);
  }

  @Override
  protected void bind(String name) {
    variables.merge(name, 1, Integer::sum);
  }
}
