package dev.magritte.value;

import static dev.magritte.value.Samples.environment;
import static org.assertj.core.api.Assertions.assertThat;

import dev.magritte.common.Limits;
import dev.magritte.common.Source;
import dev.magritte.syntax.Expr;
import dev.magritte.syntax.Line;
import dev.magritte.syntax.Parser;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Holds the printer to the parser: whatever string is printed reads back as itself. */
class QuotingTest {
  @Provide
  Arbitrary<String> strings() {
    String awkward =
        "aé_u019.-+=$%?@#*\\/:,<>!|&;'\"()[]{} \n\r\t\0“’\u00a0\u200d\u3164\ufeff\ud800";
    return Arbitraries.of(awkward.split("")).list().ofMaxSize(4).map(c -> String.join("", c));
  }

  @Property(seed = "1", tries = 5000)
  void elementsReadBack(@ForAll("strings") String first, @ForAll("strings") String second) {
    Expr.Vector read = (Expr.Vector) reread(Vector.of(first, second));

    assertThat(texts(read.elements())).containsExactly(first, second);
  }

  @Property(seed = "1", tries = 5000)
  void entriesReadBack(@ForAll("strings") String key, @ForAll("strings") String value) {
    Expr.Environment read = (Expr.Environment) reread(environment(key, value));
    Line.Assignment entry = (Line.Assignment) read.lines().get(0);

    assertThat(texts(entry.targets())).containsExactly(key);
    assertThat(texts(entry.values())).containsExactly(value);
  }

  private static Expr reread(Object value) {
    Source source = Source.of("put " + Printer.print(value, Limits.defaults()));
    return ((Line.Command) Parser.parse(source, Limits.defaults()).get(0)).words().get(1);
  }

  private static List<String> texts(List<Expr> words) {
    return words.stream().map(word -> ((Expr.Text) word).value()).toList();
  }
}
