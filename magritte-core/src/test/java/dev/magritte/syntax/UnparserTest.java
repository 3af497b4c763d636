package dev.magritte.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import dev.magritte.common.Limits;
import dev.magritte.common.Source;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UnparserTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "(=> f a \"b c\" \"1\" 1.50 -0 *.txt $x %y [a ...$v] $e!k!0 $e!\"a b\" $e!$k (g; h))",
        "(?a _ \"_\" x 1 $x %y [?b ...?c] { k = ?d; \"a b\" = [] } ...?rest => f; g; 0 => (); => h)",
        "(=> a < $in | b | c >> log; & d > $out; e %% f %%! g)",
        "(=> a && b || c; a && b !! c; a || b !! c && d; a && b && c !! d !! e; a || & b)",
        "(=> x y = 1 2; %x = (f); $e!k = [(g)]; \"a b\" = 3; (f ?x) = (g; h); ($e!m) = ((?y => h)))",
        "(=> { +$p; +(q); k = 1 }; (?x => y); \"str\" a; + 1 2)",
        "(=> put $\"a\\{b}\\n{$x (f)}\\\\{1}\")"
      })
  void writesWhatWasParsed(String lambda) {
    Line.Output line = (Line.Output) Parser.parse(Source.of(lambda), Limits.defaults()).get(0);

    assertThat(Unparser.text(line.value())).isEqualTo(lambda);
  }
}
