package dev.magritte.shell.repl;

import dev.magritte.EditorSupport;
import dev.magritte.EditorSupport.Token;
import dev.magritte.EditorSupport.TokenKind;
import dev.magritte.common.Source;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Shows the value of a line that is only a variable and its keys, unless that is a function. */
final class LoneVariable {
  private static final Set<TokenKind> KEYS =
      Set.of(TokenKind.KEY, TokenKind.STRING, TokenKind.VARIABLE);

  private LoneVariable() {}

  static Optional<RewrittenLine> of(Source line) {
    String text = line.text().stripTrailing();
    List<Token> tokens =
        EditorSupport.tokens(text).stream()
            .filter(token -> token.kind() != TokenKind.COMMENT)
            .toList();
    if (tokens.size() % 2 == 0 || tokens.get(0).kind() != TokenKind.VARIABLE) {
      return Optional.empty();
    }
    for (int i = 1; i < tokens.size(); i += 2) {
      String between = text.substring(tokens.get(i - 1).end(), tokens.get(i + 1).start());
      if (!between.equals("!") || !KEYS.contains(tokens.get(i + 1).kind())) {
        return Optional.empty();
      }
    }
    String chain = text.substring(0, tokens.get(tokens.size() - 1).end());
    // A function is called as it was typed, so that it has its $self.
    return Optional.of(
        RewrittenLine.of(line, chain, Scope.IS_FUNCTION + " ", " && ", " !! " + Scope.PUT + " "));
  }
}
