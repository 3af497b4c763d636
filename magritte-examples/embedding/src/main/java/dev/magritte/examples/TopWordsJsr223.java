package dev.magritte.examples;

import java.io.IOException;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineManager;
import javax.script.ScriptException;

/** Runs the script of {@link TopWords} through {@code javax.script}, naming no Magritte type. */
public final class TopWordsJsr223 {
  private TopWordsJsr223() {}

  static List<?> report(String script, Reader text) throws ScriptException {
    ScriptEngine engine = new ScriptEngineManager().getEngineByName("magritte");
    Function<String, Optional<String>> stripPunctuation = TopWords::stripPunctuation;
    engine.put("strip-punctuation", stripPunctuation);
    engine.getContext().setReader(text);
    engine.eval(script);
    return (List<?>) engine.eval("top-words | collect");
  }

  /** Takes the paths of {@code top-words.mag} and of a text in UTF-8. */
  public static void main(String[] args) throws IOException {
    try (Reader text = Files.newBufferedReader(Path.of(args[1]))) {
      report(Files.readString(Path.of(args[0])), text).forEach(System.out::println);
    } catch (ScriptException error) {
      boolean undecodable = error.getCause() instanceof CharacterCodingException;
      System.err.println(undecodable ? args[1] + " is not UTF-8 text" : error.getMessage());
      System.exit(2);
    }
  }
}
