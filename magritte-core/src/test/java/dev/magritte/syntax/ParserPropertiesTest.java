package dev.magritte.syntax;

import static dev.magritte.common.MagritteException.Kind.INCOMPLETE;
import static dev.magritte.common.MagritteException.Kind.SYNTAX;
import static org.assertj.core.api.Assertions.assertThat;

import dev.magritte.common.Limits;
import dev.magritte.common.Location;
import dev.magritte.common.MagritteException;
import dev.magritte.common.Source;
import java.util.List;
import java.util.function.Supplier;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class ParserPropertiesTest {
  private static final String WORDS =
      "a b 1 -2.5 *.x $x %y ?z _ 'q' \"q\" $e!k ...$v ...?r +$p x=1 = => | && || !! %% %%! & < > >> ; \n";
  private static final String SCRAPS = "( ) [ ] { } $\" \" ' \\ \\u ! ... + $ % ? @m # \r “ \uD83D";

  @Property(seed = "1", tries = 1000)
  void anyTextParsesOrIsRefused(@ForAll String text) {
    assertParsesOrIsRefused(() -> Trees.parse(text));
  }

  @Property(seed = "2", tries = 3000)
  void tokenSoupParsesOrIsRefused(@ForAll("soup") String text) {
    assertParsesOrIsRefused(() -> Trees.parse(text));
  }

  @Property(seed = "3", tries = 3000)
  void balancedSoupParsesOrIsRefused(@ForAll("balanced") String text) {
    assertParsesOrIsRefused(() -> Trees.parse(text));
  }

  @Property(seed = "4", tries = 3000)
  void anySkeletonParsesOrIsRefused(@ForAll("skeletons") List<Skeleton> nodes) {
    Skeleton.Item item = new Skeleton.Item(nodes, new Location(Source.of(""), 0, 0));
    assertParsesOrIsRefused(() -> Parser.parse(List.of(item), Limits.defaults()));
  }

  @Property(seed = "5", tries = 1000)
  void tokensCoverAllButBlanks(@ForAll("soup") String text) {
    int end = 0;
    for (Token token : Lexer.tokens(Source.of(text))) {
      assertThat(text.substring(end, token.at().start()).replace(" ", "")).isEmpty();
      assertThat(token.at().text()).isNotEmpty();
      end = token.at().end();
    }
    assertThat(text.substring(end).replace(" ", "")).isEmpty();
  }

  @Property(seed = "6", tries = 500)
  void aQuotedStringReadsBack(@ForAll String value) {
    String quoted = "\"" + value.replace("\\", "\\\\").replace("\"", "\\\"") + "\"";
    assertThat(Trees.tree(quoted)).isEqualTo("<\"" + value + "\">");
  }

  @Provide
  Arbitrary<String> soup() {
    Arbitrary<String> piece = Arbitraries.of((WORDS + " " + SCRAPS).split(" "));
    return Combinators.combine(piece, Arbitraries.of("", " "))
        .as(String::concat)
        .list()
        .ofMaxSize(10)
        .map(pieces -> String.join("", pieces));
  }

  @Provide
  Arbitrary<String> balanced() {
    Arbitrary<String> word = Arbitraries.of(WORDS.split(" "));
    Arbitrary<String> frame =
        Arbitraries.of("(@)", "[@]", "{@}", "$\"{@}\"", "(@ => a)", "(f @) =");
    return Arbitraries.recursive(
        () -> word,
        inner ->
            Arbitraries.oneOf(
                    word, Combinators.combine(frame, inner).as((f, s) -> f.replace("@", s)))
                .list()
                .ofMaxSize(4)
                .map(words -> String.join(" ", words)),
        1,
        3);
  }

  @Provide
  Arbitrary<List<Skeleton>> skeletons() {
    Location at = new Location(Source.of("a"), 0, 1);
    Arbitrary<TokenType> type = Arbitraries.of(TokenType.class);
    Arbitrary<Skeleton> token = type.map(t -> new Token(t, "a", at));
    return Arbitraries.recursive(
        () -> token.list().ofMaxSize(3),
        inner ->
            Arbitraries.<Skeleton>oneOf(
                    token,
                    inner.map(nodes -> new Skeleton.Item(nodes, at)),
                    Combinators.combine(type.filter(TokenType::opens), inner)
                        .as((t, nodes) -> new Skeleton.Nested(t, nodes, at)))
                .list()
                .ofMaxSize(3),
        0,
        3);
  }

  private static void assertParsesOrIsRefused(Supplier<List<Line>> parse) {
    try {
      assertThat(parse.get()).allSatisfy(line -> assertThat(line.at().text()).isNotEmpty());
    } catch (MagritteException e) {
      assertThat(e.kind()).isIn(SYNTAX, INCOMPLETE);
      assertThat(e.getMessage()).startsWith(e.location() + ": " + e.reason()).endsWith("^");
    }
  }
}
