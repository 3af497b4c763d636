package dev.magritte.syntax;

import org.jspecify.annotations.Nullable;

/**
 * What the lexer remembers of the tokens so far: the open brackets, for interpolations, and the
 * place in the line, for {@code =} assigns only in a line's first word.
 */
final class LexerState {
  private static final int LINE_START = 0;
  private static final int FIRST_WORD = 1;
  private static final int LATER_WORD = 2;

  private record Bracket(TokenType type, int place, @Nullable Bracket outer) {}

  private @Nullable Bracket open;
  private boolean skipsNewlines;
  private int place = LINE_START;

  /** After a parenthesis that began the line, {@code =} starts a function's body: a new line. */
  private boolean afterHead;

  boolean atLineStart() {
    return place == LINE_START;
  }

  /** Tells whether the next character goes on with a first word that has begun. */
  boolean inFirstWord() {
    return place == FIRST_WORD;
  }

  boolean isDirectlyIn(TokenType bracket) {
    return open != null && open.type() == bracket;
  }

  boolean isInExpression() {
    return isDirectlyIn(TokenType.OPEN_EXPRESSION) || isDirectlyIn(TokenType.OPEN_GROUP);
  }

  void passBlank() {
    if (place == FIRST_WORD) {
      place = LATER_WORD;
    }
  }

  void pass(TokenType type) {
    if (type == TokenType.COMMENT || (type == TokenType.NEWLINE && skipsNewlines)) {
      return;
    }
    boolean wasAfterHead = afterHead;
    afterHead = afterHead && type == TokenType.NEWLINE;
    skipsNewlines = type.skipsNewlines();
    if (type.opens()) {
      open = new Bracket(type, place, open);
      startLine();
    } else if (type.closes()) {
      close(type);
    } else if (type == TokenType.EQUALS && !wasAfterHead) {
      place = LATER_WORD;
    } else if (Nodes.isRedirect(type)) {
      place = LATER_WORD;
    } else if (type.skipsNewlines() || type == TokenType.SPAWN) {
      startLine();
    } else if (place == LINE_START) {
      place = FIRST_WORD;
    }
  }

  private void startLine() {
    place = open != null && open.type().freesNewlines() ? LATER_WORD : LINE_START;
  }

  private void close(TokenType closer) {
    Bracket bracket = open;
    if (bracket != null && bracket.type().closer() == closer) {
      afterHead = bracket.place() == LINE_START && closer == TokenType.CLOSE_PAREN;
      place = bracket.place() == LATER_WORD ? LATER_WORD : FIRST_WORD;
      open = bracket.outer();
    }
  }
}
