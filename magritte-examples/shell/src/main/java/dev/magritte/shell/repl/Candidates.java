package dev.magritte.shell.repl;

import dev.magritte.EditorSupport.Token;
import dev.magritte.EditorSupport.TokenKind;
import dev.magritte.common.Completion;
import dev.magritte.common.NameKind;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jline.reader.Candidate;

/** Offers the engine's completions, and adds what only a shell has: programs and paths. */
final class Candidates {
  private final Scope scope;

  Candidates(Scope scope) {
    this.scope = scope;
  }

  List<Candidate> of(Word word) {
    return switch (word.kind()) {
      case COMMAND -> commands(word, scope.completions(word.line(), word.cursor()));
      case VARIABLE, KEY, MACRO -> named(word, scope.completions(word.line(), word.cursor()));
      case WORD -> arguments(word);
      case STRING -> word.isQuoted() ? arguments(word) : List.of();
      default -> List.of();
    };
  }

  private List<Candidate> commands(Word word, List<Completion> own) {
    if (word.word().contains("/")) {
      return paths(word, file -> file.isDirectory() || SearchPath.isProgram(file));
    }
    List<Candidate> found = new ArrayList<>(named(word, own));
    if (scope.folder().isPresent() && !word.word().isEmpty()) {
      SearchPath.startingWith(word.word()).stream()
          .distinct()
          .filter(program -> own.stream().noneMatch(other -> other.name().equals(program)))
          .forEach(program -> found.add(candidate(program, program, true)));
    }
    return found;
  }

  private List<Candidate> arguments(Word word) {
    List<Token> before = word.before();
    Token last = before.isEmpty() ? null : before.get(before.size() - 1);
    String command = last != null && last.kind() == TokenKind.COMMAND ? word.text(last) : "";
    if (command.equals("cd")) {
      return paths(word, File::isDirectory);
    } else if (command.equals("help") || command.equals("run")) {
      return commands(word, scope.completions(word.word(), word.word().length()));
    }
    // What could stand here before anything is typed tells what the place is for.
    List<Completion> any = scope.completions(word.line().substring(0, word.start()), word.start());
    List<Completion> own = scope.completions(word.line(), word.cursor());
    if (any.stream().anyMatch(completion -> completion.kind() == NameKind.COMMAND)) {
      return commands(word, own);
    }
    return any.isEmpty() ? paths(word, file -> true) : named(word, own);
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

  /** No blank follows a value, as a key may. */
  private static List<Candidate> named(Word word, List<Completion> completions) {
    completions.forEach(each -> word.spellings().put(each.name(), each.replacement()));
    return completions.stream()
        .map(each -> candidate(each.name(), each.name(), isCalled(each.kind())))
        .toList();
  }

  private static boolean isCalled(NameKind kind) {
    return kind == NameKind.COMMAND || kind == NameKind.MACRO;
  }

  private static Candidate candidate(String value, String shown, boolean complete) {
    return new Candidate(value, Word.oneLine(shown), null, null, null, null, complete);
  }
}
