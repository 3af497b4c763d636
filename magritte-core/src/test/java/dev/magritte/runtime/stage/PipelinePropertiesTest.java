package dev.magritte.runtime.stage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.magritte.Context;
import dev.magritte.Engine;
import dev.magritte.Internals;
import dev.magritte.common.Limits;
import dev.magritte.common.MagritteException;
import dev.magritte.common.MagritteException.Kind;
import dev.magritte.runtime.Tuning;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

/** Random pipelines under random schedules. */
@PropertyDefaults(edgeCases = EdgeCasesMode.NONE)
class PipelinePropertiesTest {
  private static final int VALUES = 24;

  /** In a stage's text, N stands for a small number, ID for a name, and BODY for another stage. */
  private static final List<String> IN_ORDER =
      List.of(
          "drain",
          "each put",
          "buffer N",
          "filter true",
          "chunk N | flatten",
          "tap put",
          "each (?x => put $x; true)",
          "each (?x => y = (incr $x); decr $y)",
          "each (?x => back (=> sleep 0); select [after 0 put $x])");

  private static final List<String> IN_ANY_ORDER =
      List.of(
          "fan N put", "(& drain; & drain)", "(& drain; drain)", "fan N (?x => put $x | drain)");

  private static final List<String> LOSSY =
      List.of(
          "take N",
          "timeout 0 drain",
          "timeout 0.000N each put",
          "each (?x => eq N $x && boom ID !! put $x)",
          "fan 3 (?x => ge N $x && boom ID !! put $x)",
          "(true %%! boom ID; drain)");

  private static final List<String> WRAPPERS =
      List.of(
          "BODY",
          "(enter ID %%! leave ID; BODY)",
          "(enter ID %%! (put 1 | drain > $null; leave ID); BODY)",
          "(c = (make-channel); & (BODY) > $c; drain < $c)",
          "(BODY | drain)",
          "timeout 3600 (=> BODY)");

  @Property(tries = 150, seed = "1")
  void orderedStagesDeliverEachValueOnceAndInOrder(
      @ForAll("ordered") List<String> stages, @ForAll("schedules") Tuning schedule) {
    Run run = new Run(stages, schedule, Limits.defaults());

    assertThat(run.errors).isEmpty();
    assertThat(run.delivered).isEqualTo(LongStream.range(0, VALUES).boxed().toList());
    run.assertCleanEnd();
  }

  @Property(tries = 200, seed = "2")
  void fanningOutDeliversEachValueOnce(
      @ForAll("lossless") List<String> stages, @ForAll("schedules") Tuning schedule) {
    Run run = new Run(stages, schedule, Limits.defaults());

    assertThat(run.errors).isEmpty();
    assertThat(run.delivered).hasSize(VALUES).doesNotHaveDuplicates();
    run.assertCleanEnd();
  }

  @Property(tries = 600, seed = "3")
  void earlyStopsAndCrashesRepeatNothingAndDropNoCrash(
      @ForAll("any") List<String> stages, @ForAll("schedules") Tuning schedule) {
    Run run = new Run(stages, schedule, Limits.defaults());

    assertThat(run.errors).allMatch(error -> error.kind() == Kind.CRASH);
    run.assertCleanEnd();
  }

  @Property(tries = 600, seed = "4")
  void aLimitAtAnyStepStillEndsCleanly(
      @ForAll("any") List<String> stages,
      @ForAll("schedules") Tuning schedule,
      @ForAll @IntRange(min = 1, max = 400) int steps) {
    Run run = new Run(stages, schedule, Limits.defaults().withSteps(steps));

    assertThat(run.errors).noneMatch(error -> error.kind() == Kind.DEADLOCK);
    run.assertCleanEnd();
  }

  @Provide
  Arbitrary<List<String>> ordered() {
    return pipelines(List.of(IN_ORDER));
  }

  @Provide
  Arbitrary<List<String>> lossless() {
    return pipelines(List.of(IN_ORDER, IN_ANY_ORDER));
  }

  @Provide
  Arbitrary<List<String>> any() {
    return pipelines(List.of(IN_ORDER, IN_ANY_ORDER, LOSSY));
  }

  @Provide
  Arbitrary<Tuning> schedules() {
    return Combinators.combine(
            Arbitraries.of(1, 2, 3, 7, 1024),
            Arbitraries.longs(),
            Arbitraries.of(0, 5, Integer.MAX_VALUE))
        .as(Tuning::new);
  }

  private static Arbitrary<List<String>> pipelines(List<List<String>> kinds) {
    Arbitrary<String> plain = Arbitraries.of(kinds.stream().flatMap(List::stream).toList());
    Arbitrary<String> wrapper = Arbitraries.of(WRAPPERS);
    return Combinators.combine(wrapper, wrapper, plain, Arbitraries.integers().between(1, 9))
        .as(
            (outer, inner, body, n) ->
                outer.replace("BODY", inner).replace("BODY", body).replace("N", n.toString()))
        .list()
        .ofMinSize(1)
        .ofMaxSize(5);
  }

  /** Runs a pipeline in a context, closes that, and keeps what happened. */
  private static final class Run {
    final List<Object> delivered = new ArrayList<>();
    final List<MagritteException> errors = new ArrayList<>();
    private final List<String> entered = new ArrayList<>();
    private final List<String> left = new ArrayList<>();
    private final List<Throwable> thrown = new ArrayList<>();
    private final Context context;

    Run(List<String> stages, Tuning schedule, Limits limits) {
      Engine engine =
          Internals.builder(schedule)
              .limits(limits)
              .action("back", Runnable.class, Runnable::run)
              .action("enter", String.class, entered::add)
              .action("leave", String.class, left::add)
              .action("boom", String.class, this::boom)
              .build();
      context = engine.contextBuilder().output(delivered::add).onError(errors::add).build();
      try (context) {
        context.eval(script(stages));
      } catch (MagritteException error) {
        errors.add(error);
      }
    }

    void assertCleanEnd() {
      assertThat(delivered).doesNotHaveDuplicates();
      assertThat(left).doesNotHaveDuplicates().containsAll(entered);
      // Every reader of a crashed stage gets its crash, so the host may hear of it twice.
      assertThat(errors.stream().filter(e -> e.kind() == Kind.CRASH).map(Throwable::getCause))
          .containsAll(thrown)
          .allMatch(thrown::contains);
      assertThat(Internals.realm(context).processes().list()).isEmpty();
    }

    private void boom(String name) {
      IllegalStateException failure = new IllegalStateException(name);
      thrown.add(failure);
      throw failure;
    }

    private static String script(List<String> stages) {
      String script = "range " + VALUES + " | " + String.join(" | ", stages);
      // A compensation's name is that of the command before it.
      for (int id = 0; script.contains("ID"); id++) {
        boolean paired = script.startsWith("enter ID", script.indexOf("ID") - "enter ".length());
        script = script.replaceFirst("ID", "id" + id);
        script = paired ? script.replaceFirst("ID", "id" + id) : script;
      }
      return script;
    }
  }
}
