package dev.magritte.editor;

import dev.magritte.common.Location;
import dev.magritte.common.Source;
import dev.magritte.syntax.Lexer;
import dev.magritte.syntax.Token;
import dev.magritte.syntax.TokenType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gives a text's tokens with every bracket matched. A bracket or a quote that is never closed ends
 * before the next line that is indented no further than its own, so the rest reads as it should.
 */
final class ClosedTokens {
  /** The rest of the text is read again after each cut. */
  private static final int MOST_CUTS = 16;

  private final Source source;
  private final int from;
  private final List<Token> tokens = new ArrayList<>();
  private final Deque<Token> open = new ArrayDeque<>();
  private @Nullable Token outermostUnclosed;

  private ClosedTokens(Source source, int from, int to) {
    this.source = source;
    this.from = from;
    // The blank keeps a byte-order mark from being dropped.
    Lexer.tokens(Source.of(" " + source.text().substring(from, to))).forEach(this::add);
    outermostUnclosed = open.isEmpty() ? outermostUnclosed : open.getLast();
    while (!open.isEmpty()) {
      closeInnermost();
    }
  }

  /** A token that is made up has an empty location. */
  static List<Token> of(Source source) {
    List<Token> all = new ArrayList<>();
    int length = source.text().length();
    for (int from = 0, cuts = 0; from < length; cuts++) {
      ClosedTokens rest = new ClosedTokens(source, from, length);
      Token unclosed = rest.outermostUnclosed;
      int to = unclosed == null || cuts == MOST_CUTS ? length : endOf(unclosed);
      all.addAll((to == length ? rest : new ClosedTokens(source, from, to)).tokens);
      from = to;
    }
    return all;
  }

  /** Returns the index of the line break at which something unclosed is taken to end. */
  private static int endOf(Token unclosed) {
    String text = unclosed.at().source().text();
    int start = unclosed.at().start();
    int lineStart = TextLines.start(text, start);
    int indent = TextLines.indent(text, lineStart);
    int end = TextLines.end(text, start);
    String line = text.substring(start, end).stripTrailing();
    boolean bodyFollows =
        unclosed.type().opens() && Stream.of("(", "[", "{", "=>").anyMatch(line::endsWith);
    for (; end < text.length(); end = TextLines.end(text, end + 1)) {
      int itsIndent = TextLines.indent(text, end + 1);
      int first = end + 1 + itsIndent;
      if (first == TextLines.end(text, first)) {
        continue;
      } else if (itsIndent <= indent && ")]}|".indexOf(text.charAt(first)) < 0) {
        // A body that is not indented, as in a shell, shows no end.
        return bodyFollows ? text.length() : end;
      }
      bodyFollows = false;
    }
    return text.length();
  }

  private void add(Token lexed) {
    int shift = from - 1;
    Location at = new Location(source, lexed.at().start() + shift, lexed.at().end() + shift);
    TokenType type = lexed.type();
    Token token = new Token(type, lexed.value(), at);
    if (type == TokenType.UNCLOSED_STRING) {
      outermostUnclosed = token;
      tokens.add(new Token(TokenType.STRING, lexed.value().substring(1), at));
    } else if (!type.closes()) {
      tokens.add(token);
      if (type.opens()) {
        open.push(token);
      }
    } else if (!open.isEmpty() && open.getFirst().type().closer() == type) {
      // The lexer, too, passes over any other closing bracket.
      open.pop();
      tokens.add(token);
    }
  }

  private void closeInnermost() {
    int end = tokens.get(tokens.size() - 1).at().end();
    tokens.add(new Token(open.pop().type().closer(), "", new Location(source, end, end)));
  }
}
