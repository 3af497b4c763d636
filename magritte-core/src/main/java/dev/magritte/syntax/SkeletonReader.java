package dev.magritte.syntax;

import dev.magritte.common.Limits;
import dev.magritte.common.Location;
import dev.magritte.common.MagritteException;
import dev.magritte.common.Source;
import dev.magritte.syntax.Skeleton.Item;
import dev.magritte.syntax.Skeleton.Nested;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The second phase: tokens to skeleton items. It matches brackets and joins continued lines. Items
 * come one at a time, so a long script's tokens are never all in memory.
 */
public final class SkeletonReader {
  private final Lexer lexer;
  private final Nesting nesting;

  /** The next token that is neither a newline nor a comment. */
  private Token current;

  private boolean afterNewline;

  /** Starts at the beginning of {@code source}, if that is within the length limit. */
  public SkeletonReader(Source source, Limits limits) {
    Location start = new Location(source, 0, 0);
    if (source.text().length() > limits.sourceLength()) {
      throw Errors.limit("source length", limits.sourceLength(), start);
    }
    this.lexer = new Lexer(source);
    this.nesting = new Nesting(limits);
    this.current = new Token(TokenType.NEWLINE, "", start);
    advance();
  }

  /** Returns the next line of the top level, or null after the last. */
  public @Nullable Item next() {
    if (current.type() == TokenType.END) {
      return null;
    }
    if (current.type().closes()) {
      String reason = Errors.quote(current) + " closes nothing; remove it, or quote it";
      throw Errors.syntax(reason, current.at());
    }
    List<Skeleton> lines = new ArrayList<>(1);
    try {
      readLine(lines, false);
    } catch (StackOverflowError e) {
      throw Errors.outOfStack(current.at());
    }
    Item item = (Item) lines.get(0);
    Skeleton last = item.nodes().get(item.nodes().size() - 1);
    if (current.type() == TokenType.END
        && last.type().isInfix()
        && last.type() != TokenType.ARROW) {
      throw Errors.incomplete(Errors.needsOperand(last), last.at());
    }
    return item;
  }

  /**
   * Adds one line to {@code lines}, or more for a lambda's clauses: there a second {@code =>} shows
   * that the newline next to an arrow was no continuation, but an empty body or an empty pattern.
   */
  private void readLine(List<Skeleton> lines, boolean inParentheses) {
    List<Skeleton> nodes = new ArrayList<>(6);
    boolean hasArrow = false;
    int bodyOnNextLine = -1;
    do {
      boolean arrow = inParentheses && current.type() == TokenType.ARROW;
      if (arrow && hasArrow && afterNewline) {
        break;
      }
      if (arrow && bodyOnNextLine >= 0) {
        List<Skeleton> emptyClause = nodes.subList(0, bodyOnNextLine);
        lines.add(item(new ArrayList<>(emptyClause)));
        emptyClause.clear();
      }
      nodes.add(readNode());
      if (arrow) {
        hasArrow = true;
        bodyOnNextLine = afterNewline ? nodes.size() : -1;
      }
    } while (!atClose() && continues(nodes.get(nodes.size() - 1)));
    lines.add(item(nodes));
  }

  private boolean continues(Skeleton last) {
    return !afterNewline || last.type().isInfix() || current.type().isInfix();
  }

  private static Item item(List<Skeleton> nodes) {
    return new Item(nodes, Nodes.span(nodes, 0, nodes.size()));
  }

  private Skeleton readNode() {
    Token token = current;
    if (token.type() == TokenType.ERROR) {
      throw Errors.syntax(token.value(), token.at());
    }
    if (token.type() == TokenType.UNCLOSED_STRING) {
      char quote = token.value().charAt(0);
      Location at = new Location(token.at().source(), token.at().start(), token.at().start() + 1);
      throw Errors.incomplete("this string is never closed; end it with " + quote, at);
    }
    advance();
    return token.type().opens() ? readNested(token) : token;
  }

  private Nested readNested(Token open) {
    nesting.enter(open);
    List<Skeleton> nodes = new ArrayList<>(2);
    while (!atClose()) {
      if (open.type().freesNewlines()) {
        nodes.add(readNode());
      } else {
        readLine(nodes, open.type() == TokenType.OPEN_PAREN);
      }
    }
    if (current.type() != open.type().closer()) {
      throw unclosed(open);
    }
    Location at = Nodes.span(open.at(), current.at());
    advance();
    nesting.leave();
    return new Nested(open.type(), nodes, at);
  }

  private MagritteException unclosed(Token open) {
    String remedy = "; add '" + open.type().closer().symbol() + "'";
    if (open.type() == TokenType.OPEN_HOLE) {
      remedy += ", or write \\{ for a plain brace";
    }
    if (current.type() == TokenType.END) {
      return Errors.incomplete(Errors.quote(open) + " is never closed" + remedy, open.at());
    }
    Location at = current.at();
    String found = Errors.quote(current) + " at line " + at.line() + ", column " + at.column();
    return Errors.syntax(Errors.quote(open) + " is not closed before " + found + remedy, open.at());
  }

  private boolean atClose() {
    return current.type() == TokenType.END || current.type().closes();
  }

  private void advance() {
    Token next = lexer.next();
    afterNewline = false;
    while (next.type() == TokenType.NEWLINE || next.type() == TokenType.COMMENT) {
      afterNewline = true;
      next = lexer.next();
    }
    // An error token has a better reason than its spacing would give.
    if (next.type() != TokenType.ERROR && next.type() != TokenType.UNCLOSED_STRING) {
      Spacing.check(current, next);
    }
    current = next;
  }
}
