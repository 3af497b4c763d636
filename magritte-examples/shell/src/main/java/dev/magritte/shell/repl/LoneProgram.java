package dev.magritte.shell.repl;

import dev.magritte.EditorSupport;
import dev.magritte.EditorSupport.Token;
import dev.magritte.EditorSupport.TokenKind;
import dev.magritte.common.Source;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Gives the terminal to a line that is only a program and its arguments, or {@code run} with those
 * and no options.
 */
final class LoneProgram {
  private static final String PREFIX = Scope.RUN + " { in = inherit; out = inherit } ";
  private static final Set<String> WITHIN_ARGUMENTS = Set.of("!", "...");

  private LoneProgram() {}

  static Optional<RewrittenLine> of(Source line, Scope scope) {
    String text = line.text().stripTrailing();
    List<Token> tokens = EditorSupport.tokens(text);
    Path folder = scope.folder().orElse(null);
    if (folder == null || !isOneCommand(text, tokens)) {
      return Optional.empty();
    }
    boolean viaRun =
        tokens.size() > 1 && literal(text, tokens.get(0)).equals("run") && !scope.isDefined("run");
    Token head = tokens.get(viaRun ? 1 : 0);
    String name = literal(text, head);
    if ((!viaRun && scope.has(name)) || !exists(name, folder)) {
      return Optional.empty();
    }
    // Blanks stand for the 'run', so that the prefix alone moves the places of errors.
    String command = " ".repeat(head.start()) + text.substring(head.start());
    return Optional.of(RewrittenLine.of(line, command, PREFIX));
  }

  private static boolean isOneCommand(String text, List<Token> tokens) {
    int depth = 0;
    for (Token token : tokens) {
      if (token.kind() == TokenKind.OPEN_BRACKET) {
        depth++;
      } else if (token.kind() == TokenKind.CLOSE_BRACKET) {
        depth--;
      } else if (token.kind() == TokenKind.OPERATOR
          && depth <= 0
          && !WITHIN_ARGUMENTS.contains(text.substring(token.start(), token.end()))) {
        return false;
      }
    }
    return !tokens.isEmpty();
  }

  /** Returns a bareword, or what a pair of quotes holds. Anything else gives no text. */
  private static String literal(String text, Token token) {
    String word = text.substring(token.start(), token.end());
    return switch (token.kind()) {
      case COMMAND, WORD -> word;
      case STRING ->
          word.matches("'[^']*'|\"[^\"\\\\]*\"") ? word.substring(1, word.length() - 1) : "";
      default -> "";
    };
  }

  private static boolean exists(String name, Path folder) {
    if (!name.contains("/")) {
      return SearchPath.has(name);
    }
    return SearchPath.isProgram(
        name.startsWith("/") ? new File(name) : new File(folder.toFile(), name));
  }
}
