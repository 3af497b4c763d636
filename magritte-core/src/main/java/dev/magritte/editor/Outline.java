package dev.magritte.editor;

import com.google.common.collect.Iterables;
import dev.magritte.common.Location;
import dev.magritte.common.Symbol;
import dev.magritte.syntax.Expr;
import java.util.ArrayList;
import java.util.List;

/** Lists what a scope defines, with what those define in turn. Parameters are left out. */
final class Outline {
  private Outline() {}

  static List<Symbol> of(Scopes.Scope scope, Scopes scopes) {
    return scope.bindings.stream()
        .filter(binding -> !binding.lines().isEmpty())
        .map(binding -> symbol(binding, scopes))
        .toList();
  }

  private static Symbol symbol(Scopes.Binding binding, Scopes scopes) {
    List<Symbol> children = new ArrayList<>();
    binding.clauses().forEach(clause -> children.addAll(of(scopes.of(clause.body()), scopes)));
    if (binding.value() instanceof Expr.Environment braces) {
      children.addAll(of(scopes.of(braces.lines()), scopes));
    }
    Location first = binding.lines().get(0).at();
    int end = Iterables.getLast(binding.lines()).at().end();
    Location whole = new Location(first.source(), first.start(), end);
    return new Symbol(binding.kind(), binding.name(), binding.at(), whole, children);
  }
}
