package dev.magritte.shell;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * What the command line asks for. It is read by hand, because starting picocli takes longer than a
 * small script does.
 *
 * @param origins those that HTTP requests may go to
 * @param operand the file's name or the script's text; otherwise empty
 * @param arguments the script's own; for {@link Form#USAGE}, the word that {@link Usage} answers
 */
record Invocation(
    Set<Flag> flags, List<String> origins, Form form, String operand, List<String> arguments) {
  private static final String ORIGIN = Flag.ALLOW_HTTP.spelling + "=";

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
    List<String> origins = new ArrayList<>();
    for (; at < words.size(); at++) {
      Flag flag = Flag.spelled(words.get(at));
      if (flag != null) {
        flags.add(flag);
      } else if (words.get(at).startsWith(ORIGIN)) {
        origins.add(words.get(at).substring(ORIGIN.length()));
      } else {
        break;
      }
    }
    boolean optionsEnded = at < words.size() && words.get(at).equals("--");
    at += optionsEnded ? 1 : 0;
    if (at == words.size()) {
      return new Invocation(flags, origins, Form.NO_SCRIPT, "", List.of());
    }
    String word = words.get(at);
    List<String> rest = words.subList(at + 1, words.size());
    if (word.equals("-")) {
      return new Invocation(flags, origins, Form.STANDARD_INPUT, "", rest);
    } else if (optionsEnded || !word.startsWith("-")) {
      return new Invocation(flags, origins, Form.FILE, word, rest);
    } else if (word.equals("-e") && !rest.isEmpty()) {
      return new Invocation(flags, origins, Form.INLINE, rest.get(0), rest.subList(1, rest.size()));
    }
    return new Invocation(flags, origins, Form.USAGE, "", List.of(word));
  }

  boolean has(Flag flag) {
    return flags.contains(flag);
  }
}
