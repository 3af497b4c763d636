package dev.magritte.syntax;

import dev.magritte.common.Location;
import java.util.List;

/**
 * Searches and measures runs of skeleton nodes. A run is {@code from} up to, not with, {@code to}.
 */
public final class Nodes {
  private Nodes() {}

  /** Returns the index of the first node of {@code type}, or {@code to}. */
  static int find(List<Skeleton> nodes, int from, int to, TokenType type) {
    return find(nodes, from, to, type, type, type);
  }

  /** Returns the index of the first node of one of three types, or {@code to}. */
  static int find(List<Skeleton> nodes, int from, int to, TokenType a, TokenType b, TokenType c) {
    for (int i = from; i < to; i++) {
      TokenType type = nodes.get(i).type();
      if (type == a || type == b || type == c) {
        return i;
      }
    }
    return to;
  }

  /** Returns the index of the first infix operator, or {@code to}. */
  static int findInfix(List<Skeleton> nodes, int from, int to) {
    int index = from;
    while (index < to && !nodes.get(index).type().isInfix()) {
      index++;
    }
    return index;
  }

  static boolean isRedirect(TokenType type) {
    return type == TokenType.READ_FROM || type == TokenType.WRITE_TO || type == TokenType.APPEND_TO;
  }

  /** Returns the nodes of a line. A rewritten tree may hold a lone word in place of an item. */
  static List<Skeleton> ofLine(Skeleton line) {
    return line instanceof Skeleton.Item item ? item.nodes() : List.of(line);
  }

  /** Returns the place of a run that is not empty. */
  public static Location span(List<Skeleton> nodes, int from, int to) {
    return span(nodes.get(from).at(), nodes.get(to - 1).at());
  }

  /** Joins two places; the first stands for both if a rewrite has left them out of order. */
  static Location span(Location first, Location last) {
    if (last.end() <= first.end() || !first.source().equals(last.source())) {
      return first;
    }
    return new Location(first.source(), first.start(), last.end());
  }
}
