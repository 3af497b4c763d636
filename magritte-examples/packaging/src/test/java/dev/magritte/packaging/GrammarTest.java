package dev.magritte.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import dev.magritte.Engine;
import dev.magritte.packaging.Highlighter.Span;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class GrammarTest {
  private static final Path EDITORS = Path.of("../../docs/editors");
  private static final Map<?, ?> GRAMMAR =
      Engine.builder()
          .workingFolder(EDITORS)
          .allowRead(EDITORS)
          .build()
          .eval("from-json magritte.tmLanguage.json")
          .as(Map.class);

  @Test
  void marksDefinitionsAndCommands() {
    String text = "(f ?n (?more)) = mul $n 2 | sum && a !! b %%! undo\n(a; b) | c";

    assertThat(marked("entity.name.function.call", text))
        .containsExactly("mul", "sum", "a", "b", "undo", "a", "b", "c");
    assertThat(spans(text)).contains(new Span("f", "entity.name.function"));
    assertThat(marked("keyword.control", text)).containsExactly("&&", "!!", "%%!");
  }

  @Test
  void marksAssignmentsButNotOptions() {
    assertThat(marked("variable.other.assignment", "x=1; a b = 1 2; größe = 3; ls --color=auto"))
        .containsExactly("x", "a b", "größe");
  }

  @Test
  void marksVariables() {
    assertThat(marked("variable", "put $a-b %done? ?c $e!key $true $truer"))
        .containsExactly("$a-b", "%done?", "?c", "$e", "key", "$truer");
  }

  @Test
  void marksOnlyWholeWordsAsNumbers() {
    assertThat(marked("constant.numeric", "put 1 -0.5 007 1.2.3 2024-01-31 a1 [2] (0=>3)"))
        .containsExactly("1", "-0.5", "2", "0", "3");
  }

  @Test
  void leavesSignsInsideWordsAlone() {
    String text = "put a@b.org eof? +%Y a#b '#' # note\nx=#fff";

    assertThat(marked("meta.bareword", text))
        .containsExactly("a@b.org", "eof?", "+%Y", "a#b", "#fff");
    assertThat(marked("comment", text)).containsExactly("# note");
  }

  @Test
  void findsCodeOnlyInInterpolatedStrings() {
    String text = "put '$a\\n' \"$b\\\"\n$c\" $\"$d \\{$e} {$f} {(add 1 $g)}\" $h";

    assertThat(marked("variable", text)).containsExactly("$f", "$g", "$h");
    assertThat(marked("constant.character.escape", text)).containsExactly("\\\"", "\\{");
  }

  @Test
  void marksMacrosSpreadsAndDelegation() {
    String text = "@macro (m ...?all) = @quote { +$parent }";

    assertThat(marked("keyword", text)).containsExactly("@macro", "...", "=", "@quote", "+");
    assertThat(marked("entity", text)).containsExactly("m");
  }

  @Test
  void marksExpressions() {
    String text =
        "put $[if ($a!in+1)*2 >= (size $b) and not ($c != 0.5) then x else $d ?? [or]] or";

    assertThat(marked("keyword.control", text)).containsExactly("if", "then", "else");
    assertThat(marked("keyword.operator", text))
        .containsExactly("!", "+", "*", ">=", "and", "not", "!=", "??");
    assertThat(marked("variable", text)).containsExactly("$a", "in", "$b", "$c", "$d");
    assertThat(marked("constant.numeric", text)).containsExactly("1", "2", "0.5");
    assertThat(marked("entity.name.function.call", text)).containsExactly("put", "size");
    assertThat(marked("invalid", text)).containsExactly("x");
    assertThat(marked("meta.bareword", text)).containsExactly("or", "or");
  }

  @ParameterizedTest
  @MethodSource("scripts")
  void closesEachBracketAndStringOfTheExamples(Path script) throws IOException {
    Highlighter highlighter = new Highlighter(GRAMMAR, Files.readString(script));

    assertThat(highlighter.closedAllThatItOpened()).isTrue();
    assertThat(highlighter.spans()).contains(new Span("__main__", "entity.name.function"));
  }

  static List<Path> scripts() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("../scripts"))) {
      return files.filter(file -> file.toString().endsWith(".mag")).toList();
    }
  }

  private static List<Span> spans(String text) {
    return new Highlighter(GRAMMAR, text).spans();
  }

  private static List<String> marked(String scope, String text) {
    return spans(text).stream()
        .filter(span -> span.scope().startsWith(scope))
        .map(Span::text)
        .toList();
  }
}
