package dev.magritte.analysis.type;

import static org.assertj.core.api.Assertions.assertThat;

import dev.magritte.analysis.Definitions;
import dev.magritte.common.Limits;
import dev.magritte.common.MemberPolicy;
import dev.magritte.common.Source;
import dev.magritte.host.member.HostObjects;
import dev.magritte.host.member.MemberTypes;
import dev.magritte.host.reflect.JavaType;
import dev.magritte.library.Library;
import dev.magritte.runtime.call.Command;
import dev.magritte.runtime.call.Usage;
import dev.magritte.syntax.Expr;
import dev.magritte.syntax.Line;
import dev.magritte.syntax.Parser;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InferenceTest implements Inference.Outside {
  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      textBlock =
          """
          put $days‸ ==> List<LocalDate>
          put $days!0‸!year ==> LocalDate
          for $days | filter (?d => $[$d!month‸ == 1]) ==> Month
          put [(for $days | each field month)]‸ ==> Vector<Month>
          put $[$days!9 ?? $days!0]‸ ==> LocalDate
          put $[$days!9 ?? 0]‸ ==> null
          (f ?d) = put $d‸ ==> null
          """)
  void tellsTheTypeAtAPlace(String marked, String type) {
    List<Line> script = Parser.parse(Source.of(marked.replace("‸", "")), Limits.defaults());
    MemberTypes members =
        new MemberTypes(
            new HostObjects(MemberPolicy.defaults(), new IdentityHashMap<>(), List.of()));

    Types types = Inference.of(script, new Definitions(script), this, members);

    JavaType found =
        types.ofValues.keySet().stream()
            .filter(expr -> expr.at().end() == marked.indexOf('‸'))
            .min(Comparator.comparingInt(expr -> expr.at().start()))
            .map(types::of)
            .orElse(null);
    assertThat(String.valueOf(found)).isEqualTo(type);
  }

  @Override
  public MemberTypes.Member hostCommand(Expr word) {
    return null;
  }

  @Override
  public JavaType variable(String name) {
    return name.equals("days")
        ? new JavaType(List.class, List.of(JavaType.of(LocalDate.class)))
        : null;
  }

  @Override
  public Usage libraryCommand(Expr word) {
    return word instanceof Expr.Text name && Library.find(name.value()) instanceof Command command
        ? command.usage()
        : null;
  }
}
