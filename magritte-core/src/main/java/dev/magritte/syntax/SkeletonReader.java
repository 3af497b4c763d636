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
  private static final Token BEFORE_FIRST =
      new Token(TokenType.NEWLINE, "", new Location(Source.of(""), 0, 0));

  private final Lexer lexer;
  private final Nesting nesting;

  /** The next token that is neither a newline nor a comment. */
  private Token current = BEFORE_FIRST;

  private boolean afterNewline;

  /** Starts at the beginning of {@code source}, if that is within the length limit. */
  public SkeletonReader(Source source, Limits limits) {
    if (source.text().length() > limits.sourceLength()) {
      throw Errors.limit("source length", limits.sourceLength(), new Location(source, 0, 0));
    }
    this.lexer = new Lexer(source);
    this.nesting = new Nesting(limits);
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
    Item item;
    try {
      item = readLine(null);
    } catch (StackOverflowError e) {
      throw Errors.outOfStack(current.at());
    }
    Skeleton last = item.nodes().get(item.nodes().size() - 1);
    if (current.type() == TokenType.END
        && last.type().isInfix()
        && last.type() != TokenType.ARROW) {
      throw Errors.incomplete(Errors.needsOperand(last), last.at());
    }
    return item;
  }

  /**
   * Reads a line, given the earlier ones if it is in parentheses. It may add a lambda's clause to
   * those: a second {@code =>} shows that the newline next to an arrow was no continuation, but an
   * empty body or an empty pattern.
   */
  private Item readLine(@Nullable List<Skeleton> earlier) {
    List<Skeleton> nodes = new ArrayList<>(6);
    boolean hasArrow = false;
    int bodyOnNextLine = -1;
    Skeleton last;
    do {
      boolean arrow = earlier != null && current.type() == TokenType.ARROW;
      if (arrow && hasArrow && afterNewline) {
        break;
      }
      if (earlier != null && arrow && bodyOnNextLine >= 0) {
        List<Skeleton> emptyClause = nodes.subList(0, bodyOnNextLine);
        earlier.add(item(new ArrayList<>(emptyClause)));
        emptyClause.clear();
      }
      last = readNode();
      nodes.add(last);
      if (arrow) {
        hasArrow = true;
        bodyOnNextLine = afterNewline ? nodes.size() : -1;
      }
    } while (!atClose() && continues(last));
    return item(nodes);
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
        nodes.add(readLine(open.type() == TokenType.OPEN_PAREN ? nodes : null));
      }
    }
    if (current.type() != open.type().closer()) {
      throw unclosed(open);
    }
    Location at = Nodes.span(open.at(), current.at());
    advance();
    nesting.leave();
    boolean groups = open.type() == TokenType.OPEN_GROUP;
    return new Nested(groups ? TokenType.OPEN_EXPRESSION : open.type(), nodes, at);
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
    Token next;
    int read = 0;
    do {
      next = lexer.next();
      read++;
    } while (next.type() == TokenType.NEWLINE || next.type() == TokenType.COMMENT);
    afterNewline = read > 1;
    // An error token has a better reason than its spacing would give.
    if (next.type() != TokenType.ERROR && next.type() != TokenType.UNCLOSED_STRING) {
      Spacing.check(current, next);
    }
    current = next;
  }
}
