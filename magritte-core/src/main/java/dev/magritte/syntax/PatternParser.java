package dev.magritte.syntax;

import dev.magritte.common.Location;
import dev.magritte.syntax.Skeleton.Nested;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Parses the patterns of one clause. */
final class PatternParser {
  private final ExprParser exprs;
  private final Nesting nesting;
  private final Set<String> bound = new HashSet<>();

  PatternParser(ExprParser exprs, Nesting nesting) {
    this.exprs = exprs;
    this.nesting = nesting;
  }

  Pattern.Sequence sequence(List<Skeleton> nodes, int from, int to, Location at) {
    List<Pattern> elements = new ArrayList<>(to - from);
    for (int i = from; i < to; i++) {
      TokenType type = nodes.get(i).type();
      if (type == TokenType.SPREAD || type == TokenType.OPEN_PAREN) {
        return new Pattern.Sequence(List.copyOf(elements), rest(nodes, i, to), at);
      }
      elements.add(pattern(nodes.get(i)));
    }
    return new Pattern.Sequence(List.copyOf(elements), null, at);
  }

  private Pattern.Binder rest(List<Skeleton> nodes, int from, int to) {
    int end = nodes.get(from) instanceof Nested ? from + 1 : Math.min(from + 2, to);
    List<Skeleton> inside = nodes.subList(from + 1, end);
    if (nodes.get(from) instanceof Nested parentheses && parentheses.nodes().size() == 1) {
      inside = Nodes.ofLine(parentheses.nodes().get(0));
    }
    Location at = Nodes.span(nodes, from, end);
    if (inside.size() != 1
        || !(inside.get(0) instanceof Token name)
        || name.type() != TokenType.BINDER) {
      throw Errors.syntax("a rest pattern is one binder; write (?rest) or ...?rest", at);
    }
    if (end < to) {
      throw Errors.syntax("a rest pattern takes all that is left; put it last", at);
    }
    return binder(name);
  }

  private Pattern pattern(Skeleton node) {
    TokenType type = node.type();
    if (node instanceof Token token) {
      if (type == TokenType.BINDER) {
        return binder(token);
      }
      if (type == TokenType.BARE && token.value().equals("_")) {
        return new Pattern.Anything(token.at());
      }
      if (type.endsValue()) {
        return new Pattern.Equal(exprs.literal(token), token.at());
      }
    } else if (node instanceof Nested nested
        && (type == TokenType.OPEN_BRACKET || type == TokenType.OPEN_BRACE)) {
      nesting.enter(nested);
      Pattern pattern =
          type == TokenType.OPEN_BRACE
              ? fields(nested)
              : sequence(nested.nodes(), 0, nested.nodes().size(), nested.at());
      nesting.leave();
      return pattern;
    }
    throw Errors.syntax(
        "this is no pattern; use ?name, _, a string, a number, $name, %name, [...] or {...}",
        node.at());
  }

  private Pattern.Binder binder(Token name) {
    if (!bound.add(name.value())) {
      throw Errors.syntax(
          "'?"
              + name.value()
              + "' is bound twice in this clause; rename one, or use _ to ignore it",
          name.at());
    }
    return new Pattern.Binder(name.value(), name.at());
  }

  private Pattern fields(Nested braces) {
    List<String> keys = new ArrayList<>();
    List<Pattern> values = new ArrayList<>();
    for (Skeleton item : braces.nodes()) {
      List<Skeleton> nodes = Nodes.ofLine(item);
      if (nodes.size() != 3
          || !(nodes.get(0) instanceof Token key)
          || (key.type() != TokenType.BARE && key.type() != TokenType.STRING)
          || nodes.get(1).type() != TokenType.EQUALS) {
        throw Errors.syntax(
            "each line of this pattern is a key, '=' and one pattern, as in { name = ?n; age = 3 }",
            item.at());
      }
      keys.add(key.value());
      values.add(pattern(nodes.get(2)));
    }
    return new Pattern.Fields(List.copyOf(keys), List.copyOf(values), braces.at());
  }
}
