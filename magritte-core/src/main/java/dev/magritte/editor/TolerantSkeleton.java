package dev.magritte.editor;

import dev.magritte.common.Location;
import dev.magritte.syntax.Skeleton;
import dev.magritte.syntax.Skeleton.Item;
import dev.magritte.syntax.Skeleton.Nested;
import dev.magritte.syntax.Token;
import dev.magritte.syntax.TokenType;
import java.util.ArrayList;
import java.util.List;

/**
 * Groups matched tokens by brackets and lines, and fills in what is still to be typed. A macro's
 * name becomes a bareword that starts with {@code @}, so that its arguments read as a command's.
 */
final class TolerantSkeleton {
  /** What lies deeper is left out, so that no stack overflows. */
  private static final int DEEPEST = 100;

  private final List<Token> tokens;
  private int next;

  private TolerantSkeleton(List<Token> tokens) {
    this.tokens = tokens;
  }

  static List<Skeleton> of(List<Token> closedTokens) {
    return lines(new TolerantSkeleton(closedTokens).contents(TokenType.OPEN_PAREN, 0));
  }

  /** Reads up to the closing bracket. */
  private List<Skeleton> contents(TokenType within, int depth) {
    List<Skeleton> nodes = new ArrayList<>();
    while (next < tokens.size() && !tokens.get(next).type().closes()) {
      Token token = tokens.get(next++);
      Skeleton last = nodes.isEmpty() ? null : nodes.get(nodes.size() - 1);
      boolean isKey = last != null && last.type() == TokenType.ACCESS;
      switch (token.type()) {
        case COMMENT, ERROR -> {}
        case MACRO -> nodes.add(new Token(TokenType.BARE, "@" + token.value(), token.at()));
        case BARE -> {
          boolean isOperand = within == TokenType.OPEN_EXPRESSION && !isKey;
          nodes.add(isOperand ? new Token(TokenType.STRING, token.value(), token.at()) : token);
        }
        case ACCESS -> {
          if (last instanceof Nested || (last != null && last.type().endsValue())) {
            nodes.add(token);
            if (!isTouchedByValue(token)) {
              nodes.add(nothingAfter(token));
            }
          }
        }
        default -> nodes.add(token.type().opens() ? nested(token, depth + 1) : token);
      }
    }
    return nodes;
  }

  private boolean isTouchedByValue(Token token) {
    return next < tokens.size()
        && tokens.get(next).type().startsValue()
        && tokens.get(next).at().start() == token.at().end();
  }

  private Skeleton nested(Token open, int depth) {
    TokenType type = open.type() == TokenType.OPEN_GROUP ? TokenType.OPEN_EXPRESSION : open.type();
    List<Skeleton> nodes = depth > DEEPEST ? skipContents() : contents(type, depth);
    if (type.freesNewlines()) {
      nodes.removeIf(node -> node.type() == TokenType.NEWLINE);
    }
    Location at = span(open, tokens.get(next++));
    return new Nested(type, type.freesNewlines() ? nodes : lines(nodes), at);
  }

  private List<Skeleton> skipContents() {
    for (int open = 0; open > 0 || !tokens.get(next).type().closes(); next++) {
      TokenType type = tokens.get(next).type();
      open += type.opens() ? 1 : type.closes() ? -1 : 0;
    }
    return new ArrayList<>();
  }

  private static List<Skeleton> lines(List<Skeleton> nodes) {
    List<Skeleton> lines = new ArrayList<>();
    List<Skeleton> line = new ArrayList<>();
    boolean afterBreak = false;
    for (Skeleton node : nodes) {
      if (node.type() == TokenType.NEWLINE) {
        afterBreak = !line.isEmpty();
        continue;
      } else if (afterBreak && !continues(line, node)) {
        lines.add(item(line));
        line = new ArrayList<>();
      }
      afterBreak = false;
      line.add(node);
    }
    if (!line.isEmpty()) {
      lines.add(item(line));
    }
    return lines;
  }

  private static boolean continues(List<Skeleton> line, Skeleton node) {
    boolean startsClause =
        node.type() == TokenType.ARROW
            && line.stream().anyMatch(earlier -> earlier.type() == TokenType.ARROW);
    return !startsClause && (line.get(line.size() - 1).type().isInfix() || node.type().isInfix());
  }

  private static Item item(List<Skeleton> line) {
    Skeleton last = line.get(line.size() - 1);
    if (last.type().isInfix()) {
      line.add(nothingAfter(last));
    }
    if (line.size() > 1 && isMacroKeyword(line.get(0)) && line.get(1) instanceof Nested head) {
      nameAsMacro(head);
      line.remove(0);
    }
    return new Item(line, span(line.get(0), last));
  }

  private static boolean isMacroKeyword(Skeleton node) {
    return node instanceof Token word
        && word.type() == TokenType.BARE
        && word.value().equals("@macro");
  }

  private static void nameAsMacro(Nested head) {
    if (!head.nodes().isEmpty()
        && head.nodes().get(0) instanceof Item words
        && words.nodes().get(0) instanceof Token name) {
      words.nodes().set(0, new Token(TokenType.BARE, "@" + name.value(), name.at()));
    }
  }

  private static Token nothingAfter(Skeleton node) {
    Location at = node.at();
    return new Token(TokenType.STRING, "", new Location(at.source(), at.end(), at.end()));
  }

  private static Location span(Skeleton first, Skeleton last) {
    return new Location(first.at().source(), first.at().start(), last.at().end());
  }
}
