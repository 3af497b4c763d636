package dev.magritte.jit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.magritte.Context;
import dev.magritte.Engine;
import dev.magritte.Internals;
import dev.magritte.Script;
import dev.magritte.common.MagritteException;
import dev.magritte.runtime.Tuning;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;

/** A script must not be able to tell how it is run. */
@Tag("soak")
class ExecutionModesTest {
  private static final int NEVER = Integer.MAX_VALUE;
  private static final int SLICE = Tuning.DEFAULT.slice();

  @Property(tries = 250, seed = "1929", shrinking = ShrinkingMode.OFF)
  void randomProgramsGiveTheSameResultInEachMode(@ForAll long seed) {
    String script = RandomProgram.of(seed);
    List<String> interpreted = run(script, new Tuning(SLICE, 0, NEVER));

    assertThat(run(script, new Tuning(1, 0, NEVER))).as("%s", script).isEqualTo(interpreted);
    assertThat(run(script, new Tuning(SLICE, 0, 0))).as("%s", script).isEqualTo(interpreted);
    assertThat(run(script, new Tuning(SLICE, 0, 1))).as("%s", script).isEqualTo(interpreted);
    assertThat(run(script, new Tuning(7, seed | 1, 2))).as("%s", script).isEqualTo(interpreted);
  }

  /** Returns all that a host could see: output, errors with their stacks, and the status. */
  private static List<String> run(String text, Tuning tuning) {
    Engine engine = Internals.builder(tuning).build();
    Script script = engine.compile(text);
    List<String> seen = new ArrayList<>();
    try (Context context =
        engine
            .contextBuilder()
            .output(value -> seen.add(engine.format(value)))
            .onError(error -> seen.add("reported " + error.getMessage()))
            .build()) {
      seen.add("status " + context.eval(script).exitCode());
    } catch (MagritteException error) {
      seen.add(error.getMessage());
    }
    assertThat(seen).as("%s", text).noneMatch(line -> line.contains("unexpected java."));
    return seen;
  }
}
