package dev.magritte.editor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.magritte.Context;
import dev.magritte.EditorSupport;
import dev.magritte.common.Limits;
import dev.magritte.common.Location;
import dev.magritte.common.MagritteException;
import dev.magritte.common.Source;
import dev.magritte.syntax.Line;
import dev.magritte.syntax.Parser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class TolerantParserTest {
  private static final List<String> DEBRIS =
      List.of(
          "( ) [ ] { } $[ $\" \" ' ! | = => ? ?x $ @ @macro ... + & \n \r ; # \uFEFF".split(" "));

  @Test
  void readsASoundScriptAsTheParserDoes() throws IOException {
    int sound = 0;
    for (String text : examples()) {
      Source source = Source.of(text);
      List<Line> strict;
      try {
        strict = Parser.parse(source, Limits.defaults());
      } catch (MagritteException broken) {
        continue;
      }
      sound++;
      assertThat(TolerantParser.parse(ClosedTokens.of(source), Limits.defaults()))
          .as(text)
          .isEqualTo(strict);
    }
    assertThat(sound).isGreaterThan(100);
  }

  @Test
  void answersForAnyDamagedScript() throws IOException {
    List<String> examples = examples();
    Random random = new Random(1);
    try (Context context = Shop.engine().build().newContext()) {
      for (int i = 0; i < Integer.getInteger("rounds", 300); i++) {
        StringBuilder text = new StringBuilder(examples.get(random.nextInt(examples.size())));
        for (int edits = random.nextInt(6); edits > 0; edits--) {
          int at = random.nextInt(text.length() + 1);
          text.replace(at, at + random.nextInt(4), DEBRIS.get(random.nextInt(DEBRIS.size())));
        }
        text.setLength(random.nextBoolean() ? text.length() : random.nextInt(text.length() + 1));
        Source source = Source.of(text.toString());
        askAll(Shop.editor(context), source, random.nextInt(source.text().length() + 1));
      }
    }
  }

  @Test
  void answersForDeepAndLongTexts() {
    try (Context context = Shop.engine().build().newContext()) {
      for (String piece : List.of("(", "$[(", "{ a = ", "$a!", "a | ", "not ", "(\n", "'\n\"")) {
        Source source = Source.of(piece.repeat(3000));
        askAll(Shop.editor(context), source, source.text().length());
      }
    }
  }

  private static void askAll(EditorSupport editor, Source source, int index) {
    assertThatCode(
            () -> {
              editor.diagnostics(source).forEach(mark -> mark.location().text());
              editor.completions(source, index).forEach(offer -> offer.replaced().text());
              editor.helpAt(source, index);
              editor.definitionAt(source, index).ifPresent(Location::text);
              editor.symbols(source).forEach(symbol -> symbol.definition().text());
            })
        .as("at %d of %s", index, source.text())
        .doesNotThrowAnyException();
  }

  private static List<String> examples() throws IOException {
    List<String> examples = new ArrayList<>();
    for (String page : List.of("language", "library", "extensions")) {
      Path file = Path.of("..", "docs", page + ".md");
      Pattern.compile("(?s)```magritte\n(.*?)```")
          .matcher(Files.readString(file))
          .results()
          .forEach(block -> examples.add(block.group(1)));
    }
    return examples;
  }
}
