package dev.magritte.shell.repl;

import dev.magritte.EditorSupport.Token;
import dev.magritte.EditorSupport.TokenKind;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jline.reader.Candidate;

/** Offers commands, variables, keys, programs and paths, by what the word at the cursor is. */
final class Completion {
  private final Scope scope;

  Completion(Scope scope) {
    this.scope = scope;
  }

  List<Candidate> candidates(Word word) {
    return switch (word.kind()) {
      case COMMAND -> commands(word);
      case VARIABLE -> variables(word);
      case KEY -> keys(word);
      case WORD -> arguments(word);
      case STRING -> word.isQuoted() ? arguments(word) : List.of();
      default -> List.of();
    };
  }

  private List<Candidate> commands(Word word) {
    if (word.word().contains("/")) {
      return paths(word, file -> file.isDirectory() || SearchPath.isProgram(file));
    }
    Set<String> names = new HashSet<>(scope.names());
    if (scope.folder().isPresent() && !word.word().isEmpty()) {
      names.addAll(SearchPath.startingWith(word.word()));
    }
    return named("", names, true);
  }

  private List<Candidate> variables(Word word) {
    if (word.word().startsWith("?")) {
      return List.of();
    }
    Set<String> names = new HashSet<>(scope.names());
    for (Token token : word.before()) {
      if (token.kind() == TokenKind.VARIABLE) {
        names.add(word.text(token).replaceFirst("^[$%?]", ""));
      }
    }
    // No blank is added, as a key may follow.
    return named(word.word().substring(0, 1), names, false);
  }

  private List<Candidate> keys(Word word) {
    List<Token> before = word.before();
    List<String> path = new ArrayList<>();
    // Every second token is a '!'.
    int at = before.size() - 2;
    for (; at >= 0 && before.get(at).kind() == TokenKind.KEY; at -= 2) {
      path.add(0, word.text(before.get(at)));
    }
    if (at < 0 || before.get(at).kind() != TokenKind.VARIABLE) {
      return List.of();
    }
    return named("", scope.keys(word.text(before.get(at)).substring(1), path), false);
  }

  private List<Candidate> arguments(Word word) {
    List<Token> before = word.before();
    Token last = before.isEmpty() ? null : before.get(before.size() - 1);
    String command = last != null && last.kind() == TokenKind.COMMAND ? word.text(last) : "";
    return switch (command) {
      case "cd" -> paths(word, File::isDirectory);
      case "help", "each", "filter", "sort-by", "count-by", "group-by", "not", "try", "run" ->
          commands(word);
      default -> paths(word, file -> true);
    };
  }

  private List<Candidate> paths(Word word, Predicate<File> wanted) {
    Path working = scope.folder().orElse(null);
    if (working == null) {
      return List.of();
    }
    String parent = word.word().substring(0, word.word().lastIndexOf('/') + 1);
    String prefix = word.word().substring(parent.length());
    File folder = parent.startsWith("/") ? new File(parent) : new File(working.toFile(), parent);
    return SearchPath.entries(folder, prefix)
        .filter(file -> !prefix.isEmpty() || !file.getName().startsWith("."))
        .filter(wanted)
        .map(file -> file.getName() + (file.isDirectory() ? "/" : ""))
        .map(name -> candidate(parent + name, name, !name.endsWith("/")))
        .toList();
  }

  private static List<Candidate> named(String sigil, Collection<String> names, boolean complete) {
    return names.stream().map(name -> candidate(sigil + name, sigil + name, complete)).toList();
  }

  private static Candidate candidate(String value, String shown, boolean complete) {
    return new Candidate(value, Table.oneLine(shown), null, null, null, null, complete);
  }
}
