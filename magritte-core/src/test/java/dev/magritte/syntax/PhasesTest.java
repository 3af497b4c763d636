package dev.magritte.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import dev.magritte.common.Limits;
import dev.magritte.common.Source;
import dev.magritte.syntax.Skeleton.Item;
import dev.magritte.syntax.Skeleton.Nested;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Each phase can be used on its own. */
class PhasesTest {
  @Test
  void theLexerKeepsCommentsAndGoesOnAfterErrors() {
    assertThat(Lexer.tokens(Source.of("@m ?x] “ $\"a{%b}\" # c\n'open")))
        .map(token -> token.type() + " " + token.at().text())
        .containsExactly(
            "MACRO @m",
            "BINDER ?x",
            "CLOSE_BRACKET ]",
            "ERROR “",
            "OPEN_INTERPOLATION $\"",
            "FRAGMENT a",
            "OPEN_HOLE {",
            "LEXICAL %b",
            "CLOSE_HOLE }",
            "CLOSE_INTERPOLATION \"",
            "COMMENT # c",
            "NEWLINE \n",
            "UNCLOSED_STRING 'open");
  }

  @Test
  void aSkeletonNeedsOnlyBracketsAndLines() {
    SkeletonReader reader = reader("@m | | (a; ?b) [c\nd]\ne");
    List<Skeleton> nodes = reader.next().nodes();
    assertThat(nodes)
        .map(node -> node.at().text())
        .containsExactly("@m", "|", "|", "(a; ?b)", "[c\nd]");
    assertThat(((Nested) nodes.get(3)).nodes()).hasSize(2).hasOnlyElementsOfType(Item.class);
    assertThat(((Nested) nodes.get(4)).nodes()).hasSize(2).hasOnlyElementsOfType(Token.class);
    assertThat(reader.next().at().text()).isEqualTo("e");
    assertThat(reader.next()).isNull();
  }

  @Test
  void rearrangedNodesParse() {
    Item item = reader("@swap $e!k f").next();
    List<Skeleton> old = item.nodes();
    Item swapped = new Item(List.of(old.get(4), old.get(1), old.get(2), old.get(3)), item.at());
    assertThat(Trees.show(Parser.parse(List.of(swapped), Limits.defaults())))
        .isEqualTo("[<f Access($e k)>]");
  }

  private static SkeletonReader reader(String text) {
    return new SkeletonReader(Source.of(text), Limits.defaults());
  }
}
