package dev.magritte.shell.repl;

import static org.assertj.core.api.Assertions.assertThat;

import dev.magritte.Engine;
import org.jline.reader.Parser.ParseContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WordTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "plain.txt",
        "a b",
        "it's",
        "a;b",
        "(a)",
        "$a",
        "#a",
        "*",
        "12",
        "a'\"\\n",
        "a\nb",
        "a\033b"
      })
  void aCompletedNameReadsBackAsItself(String name) {
    CharSequence completed = Word.at("put ", 4).escape(name, true);

    assertThat(Engine.builder().build().eval("put " + completed).values()).containsExactly(name);
  }

  @Test
  void countsCodePointsAsJLineDoes() {
    String line = "put '😀😀' $row!'😀 a";
    Word word =
        (Word)
            new LineParser()
                .parse(line, line.codePointCount(0, line.length()), ParseContext.COMPLETE);

    assertThat(word.word()).isEqualTo("😀 a");
    assertThat(word.rawWordCursor()).isEqualTo(4);
    assertThat(word.rawWordLength()).isEqualTo(4);
  }
}
