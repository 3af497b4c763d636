package dev.magritte.compiler;

import static org.assertj.core.api.Assertions.assertThat;

import dev.magritte.Context;
import dev.magritte.Engine;
import dev.magritte.Internals;
import dev.magritte.common.MagritteException;
import dev.magritte.compiler.RandomExpression.Sample;
import dev.magritte.runtime.Tuning;
import java.io.StringWriter;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** An expression is only another way to write commands. */
class ExpressionPropertiesTest {
  private static final int NEVER = Integer.MAX_VALUE;
  private static final int SLICE = Tuning.DEFAULT.slice();
  private static final List<Tuning> MODES =
      List.of(
          new Tuning(SLICE, 0, NEVER),
          new Tuning(1, 0, NEVER),
          new Tuning(SLICE, 0, 0),
          new Tuning(SLICE, 0, 1),
          new Tuning(5, 1898, 0));

  @Property(tries = 200, seed = "1898", shrinking = ShrinkingMode.OFF)
  void anExpressionAgreesWithItsCommandsInEachMode(@ForAll long seed) {
    Sample sample = RandomExpression.of(seed);
    String asLine = "(?r => eq boolean (type $r) && $r !! put $r) " + sample.argument();
    String script = "(f) = put %s\n(g) = %s\nf; g; f; g";
    String expected = run(script.formatted(sample.argument(), asLine), Tuning.DEFAULT);

    String expression = "$[" + sample.text() + "]";
    for (Tuning mode : MODES) {
      assertThat(run(script.formatted(expression, expression), mode))
          .as("%s in %s", expression, mode)
          .isEqualTo(expected);
    }
  }

  @Property(tries = 150, seed = "1967", shrinking = ShrinkingMode.OFF)
  void anExpressionSurvivesReprAndMacros(@ForAll long seed) {
    String expression = "$[" + RandomExpression.of(seed).text() + "]";
    String expected = run("put " + expression, Tuning.DEFAULT);

    for (String script :
        List.of(
            "(eval (repr (=> put EXPRESSION))) | each exec",
            "@macro (m) = @quote put EXPRESSION\n@m",
            "@macro (m ?given) = @quote put $[(@given)]\n(eval (repr (=> @m EXPRESSION))) | each exec",
            """
            @macro (m [nested '$[' ']' ...?parts]) = @quote put $[@parts]
            @m EXPRESSION""")) {
      assertThat(run(script.replace("EXPRESSION", expression), Tuning.DEFAULT))
          .as("%s with %s", script, expression)
          .isEqualTo(expected);
    }
  }

  @Property(tries = 2000, seed = "1926", shrinking = ShrinkingMode.OFF)
  void aDamagedExpressionCompilesOrGetsAPlacedError(@ForAll long seed) {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder("$[" + RandomExpression.of(seed).text() + "]");
    String marks = "()[]{}!?$%@-=.'\" #x1é";
    text.setCharAt(random.nextInt(text.length()), marks.charAt(random.nextInt(marks.length())));
    text.setLength(random.nextInt(4) == 0 ? random.nextInt(text.length()) : text.length());
    try {
      assertThat(Engine.builder().build().compile(text.toString())).isNotNull();
    } catch (MagritteException error) {
      assertThat(error.kind())
          .as("%s", text)
          .isIn(MagritteException.Kind.SYNTAX, MagritteException.Kind.INCOMPLETE);
      assertThat(error.location()).as("%s", text).isNotNull();
    }
  }

  /** Returns what is printed and output, in order, and how the script ends. */
  private static String run(String script, Tuning tuning) {
    Engine engine = Internals.builder(tuning).build();
    StringWriter seen = new StringWriter();
    try (Context context =
        engine
            .contextBuilder()
            .writer(seen)
            .output(value -> seen.write("output " + engine.format(value) + "\n"))
            .build()) {
      seen.write("status " + context.eval(RandomExpression.SETTING + script).exitCode());
    } catch (MagritteException error) {
      assertThat(error.reason()).as("%s", script).contains("zero");
      seen.write(error.reason());
    }
    return seen.toString();
  }
}
