package dev.magritte.editor;

import dev.magritte.common.Limits;
import dev.magritte.common.Location;
import dev.magritte.common.MagritteException;
import dev.magritte.syntax.Line;
import dev.magritte.syntax.Parser;
import dev.magritte.syntax.Skeleton;
import dev.magritte.syntax.Skeleton.Item;
import dev.magritte.syntax.Skeleton.Nested;
import dev.magritte.syntax.Token;
import dev.magritte.syntax.TokenType;
import java.util.ArrayList;
import java.util.List;

/**
 * Makes a syntax tree of any text. It asks the real parser, and takes away what that complains of
 * until it is content. Every node keeps its place in the text.
 */
final class TolerantParser {
  /** A line of the top level that has more faults is left out. */
  private static final int MOST_FAULTS = 32;

  private TolerantParser() {}

  static List<Line> parse(List<Token> closedTokens, Limits limits) {
    List<Line> lines = new ArrayList<>();
    TolerantSkeleton.of(closedTokens).forEach(item -> lines.addAll(parse((Item) item, limits)));
    return lines;
  }

  private static List<Line> parse(Item item, Limits limits) {
    for (int faults = 0; faults < MOST_FAULTS && !item.nodes().isEmpty(); faults++) {
      try {
        return Parser.parse(List.of(item), limits);
      } catch (MagritteException error) {
        Location fault = error.location();
        if (fault == null || !mend(item.nodes(), fault)) {
          break;
        }
      }
    }
    return List.of();
  }

  /** Changes the innermost node at a fault, and tells whether there was one. */
  private static boolean mend(List<Skeleton> nodes, Location fault) {
    for (int i = 0; i < nodes.size(); i++) {
      Skeleton node = nodes.get(i);
      if (!startsWithin(fault, node.at())) {
        continue;
      }
      List<Skeleton> inner = childrenOf(node);
      boolean isInside = node instanceof Item || fault.start() > node.at().start();
      if (node.type() == TokenType.OPEN_EXPRESSION && !isInBrackets(inner, fault)) {
        // An unfinished expression still has its operands.
        inner.removeIf(part -> part.type() == TokenType.OPERATOR);
        nodes.set(i, new Nested(TokenType.OPEN_BRACKET, inner, node.at()));
      } else if (!isInside || !mend(inner, fault) || (node instanceof Item && inner.isEmpty())) {
        nodes.remove(i);
      }
      return true;
    }
    return false;
  }

  private static boolean isInBrackets(List<Skeleton> nodes, Location fault) {
    return nodes.stream()
        .anyMatch(node -> node instanceof Nested && startsWithin(fault, node.at()));
  }

  private static boolean startsWithin(Location fault, Location node) {
    return fault.start() == node.start()
        || (fault.start() > node.start() && fault.start() < node.end());
  }

  private static List<Skeleton> childrenOf(Skeleton node) {
    if (node instanceof Item item) {
      return item.nodes();
    }
    return node instanceof Nested nested ? nested.nodes() : List.of();
  }
}
