package dev.magritte.syntax;

import dev.magritte.common.Location;
import java.util.List;

/**
 * Tokens grouped by brackets and lines, before they are given a meaning. Spacing has been checked
 * by now: the parser uses locations only to report them, so nodes may be rearranged freely.
 */
public sealed interface Skeleton permits Token, Skeleton.Nested, Skeleton.Item {
  /** Returns a token's type, a nested node's opening type, and {@code NEWLINE} for an item. */
  TokenType type();

  Location at();

  /**
   * A pair of brackets. Parentheses and braces hold items; a vector, a hole and an expression hold
   * words; an interpolation holds fragments and holes.
   */
  record Nested(TokenType type, List<Skeleton> nodes, Location at) implements Skeleton {}

  /** One line, however many lines of text it is continued over. */
  record Item(List<Skeleton> nodes, Location at) implements Skeleton {
    @Override
    public TokenType type() {
      return TokenType.NEWLINE;
    }
  }
}
