package dev.magritte.examples;

import dev.magritte.Context;
import dev.magritte.Engine;
import dev.magritte.common.MagritteException;
import dev.magritte.common.Source;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Gives a script a function, a source and a sink, to find a text's ten most frequent words. */
public final class TopWords {
  private static final Pattern FIRST_TO_LAST_LETTER = Pattern.compile("\\pL(?:.*\\pL)?");

  private TopWords() {}

  static void report(Source script, Stream<String> lines, Consumer<String> report) {
    Engine engine =
        Engine.builder()
            .function("strip-punctuation", String.class, TopWords::stripPunctuation)
            .source("text", lines)
            .sink("report", String.class, report)
            .build();
    try (Context context = engine.newContext()) {
      context.eval(script);
      context.eval("top-words < $text > $report");
    }
  }

  /** An empty result outputs nothing, which drops a word that has no letters. */
  static Optional<String> stripPunctuation(String word) {
    Matcher letters = FIRST_TO_LAST_LETTER.matcher(word);
    return letters.find() ? Optional.of(letters.group()) : Optional.empty();
  }

  /** Takes the paths of {@code top-words.mag} and of a text in UTF-8. */
  public static void main(String[] args) throws IOException {
    try (Stream<String> lines = Files.lines(Path.of(args[1]))) {
      report(Source.of(Path.of(args[0])), lines, System.out::println);
    } catch (MagritteException error) {
      Throwable cause = error.getCause();
      boolean undecodable = cause != null && cause.getCause() instanceof CharacterCodingException;
      System.err.println(undecodable ? args[1] + " is not UTF-8 text" : error.getMessage());
      System.exit(2);
    }
  }
}
