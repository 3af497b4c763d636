package dev.magritte;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.magritte.EditorSupport.Token;
import dev.magritte.EditorSupport.TokenKind;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import org.junit.jupiter.api.Test;

class EditorSupportTest {
  @Test
  void tellsTheKindsOfToken() {
    assertThat(EditorSupport.tokens("x = [a 1 'b' $e!k] # c"))
        .extracting(token -> token.kind().name())
        .containsExactly(
            "VARIABLE",
            "OPERATOR",
            "OPEN_BRACKET",
            "WORD",
            "NUMBER",
            "STRING",
            "VARIABLE",
            "OPERATOR",
            "KEY",
            "CLOSE_BRACKET",
            "COMMENT");
  }

  @Test
  void findsTheHeadsOfCommands() {
    assertThat(commands("a w | b (c w) > w && d; & e %% f")).isEqualTo("a b c d e f");
    assertThat(commands("(a ?x) =\n b [w\nw] (?y => c)\nv = w")).isEqualTo("a b c");
    assertThat(commands("a $\"w {w (b w)}\" <\n w")).isEqualTo("a b");
  }

  @Test
  void knowsExpressions() {
    assertThat(EditorSupport.tokens("$[not($a!in>=1)or x]"))
        .extracting(token -> token.kind().name())
        .containsExactly(
            "OPEN_BRACKET",
            "OPERATOR",
            "OPEN_BRACKET",
            "VARIABLE",
            "OPERATOR",
            "KEY",
            "OPERATOR",
            "NUMBER",
            "CLOSE_BRACKET",
            "OPERATOR",
            "WORD",
            "CLOSE_BRACKET");
    assertThat(commands("$[(a w | b) > 1 and (not $v)\n or (c)] && d")).isEqualTo("a b c d");
  }

  @Property(seed = "1", tries = 300)
  void tokensCoverAnyText(
      @ForAll
          @Chars({
            'a', '1', ' ', '\n', '$', '"', '\'', '(', '}', '{', '=', '!', '\\', '#', '[', '-', '?'
          })
          String text) {
    int end = 0;
    for (Token token : EditorSupport.tokens(text)) {
      assertThat(text.substring(end, token.start())).isBlank();
      end = token.end();
    }
    assertThat(text.substring(end)).isBlank();
  }

  @Test
  void namesTheLibraryAndTheHost() {
    Engine engine = Engine.builder().value("vat", 19).build();

    assertThat(EditorSupport.names(engine)).contains("vat", "each").doesNotContain("");
  }

  @Test
  void givesHelpFromTheReference() {
    assertThat(EditorSupport.help("inc")).isPresent().isEqualTo(EditorSupport.help("incr"));
    assertThat(EditorSupport.help("each").orElseThrow()).startsWith("`each ").doesNotContain("###");
    assertThat(EditorSupport.help("no such")).isEmpty();
    assertThat(EditorSupport.helpGroups().values().stream().flatMap(List::stream))
        .contains("each", "inc", "run");
  }

  private static String commands(String text) {
    return EditorSupport.tokens(text).stream()
        .filter(token -> token.kind() == TokenKind.COMMAND)
        .map(token -> text.substring(token.start(), token.end()))
        .collect(joining(" "));
  }
}
