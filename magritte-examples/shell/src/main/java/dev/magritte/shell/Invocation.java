package dev.magritte.shell;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the command line asks for. It is read by hand, because starting picocli takes longer than a
 * small script does.
 *
 * @param operand the file's name or the script's text; otherwise empty
 * @param arguments the script's own; for {@link Form#USAGE}, the word that {@link Usage} answers
 */
record Invocation(Set<Flag> flags, Form form, String operand, List<String> arguments) {
  enum Form {
    FILE,
    INLINE,
    STANDARD_INPUT,
    NO_SCRIPT,
    USAGE
  }

  static Invocation of(String... commandLine) {
    List<String> words = List.of(commandLine);
    Set<Flag> flags = new HashSet<>();
    int at = 0;
    for (Flag flag = flagAt(words, at); flag != null; flag = flagAt(words, ++at)) {
      flags.add(flag);
    }
    boolean optionsEnded = at < words.size() && words.get(at).equals("--");
    at += optionsEnded ? 1 : 0;
    if (at == words.size()) {
      return new Invocation(flags, Form.NO_SCRIPT, "", List.of());
    }
    String word = words.get(at);
    List<String> rest = words.subList(at + 1, words.size());
    if (word.equals("-")) {
      return new Invocation(flags, Form.STANDARD_INPUT, "", rest);
    } else if (optionsEnded || !word.startsWith("-")) {
      return new Invocation(flags, Form.FILE, word, rest);
    } else if (word.equals("-e") && !rest.isEmpty()) {
      return new Invocation(flags, Form.INLINE, rest.get(0), rest.subList(1, rest.size()));
    }
    return new Invocation(flags, Form.USAGE, "", List.of(word));
  }

  boolean has(Flag flag) {
    return flags.contains(flag);
  }

  private static @Nullable Flag flagAt(List<String> words, int index) {
    return index < words.size() ? Flag.spelled(words.get(index)) : null;
  }
}
