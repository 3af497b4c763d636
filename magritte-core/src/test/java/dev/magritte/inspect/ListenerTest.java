package dev.magritte.inspect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.magritte.Context;
import dev.magritte.Engine;
import dev.magritte.Events;
import dev.magritte.Events.Close;
import dev.magritte.Events.Compensation;
import dev.magritte.Events.Crash;
import dev.magritte.Events.Deadlock;
import dev.magritte.Events.End;
import dev.magritte.Events.Event;
import dev.magritte.Events.Handoff;
import dev.magritte.Events.Interruption;
import dev.magritte.Events.Pause;
import dev.magritte.Events.Resume;
import dev.magritte.Events.Spawn;
import dev.magritte.Events.StageChange;
import dev.magritte.common.Limits;
import dev.magritte.common.MagritteException;
import dev.magritte.common.ScriptListener;
import dev.magritte.common.Snapshot.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class ListenerTest {
  private final List<Event> events = new ArrayList<>();
  private final Engine engine = Engine.builder().listener(new Events(events::add)).build();

  private <T extends Event> List<T> heard(Class<T> kind) {
    return events.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  private static String stage(Task task) {
    return task == null ? "none" : task.stage() == null ? "main" : task.stage().text();
  }

  private List<String> handoffs() {
    return heard(Handoff.class).stream()
        .map(h -> stage(h.writer()) + " > " + h.value() + " > " + stage(h.reader()))
        .toList();
  }

  @Test
  void aValueIsFollowedFromStageToStage() {
    engine.eval("put 1 | each incr | each (?x => put (add $x 1; put))");
    assertThat(handoffs())
        .containsExactly(
            "put 1 > 1 > each incr",
            "each incr > 2 > each (?x => put (add $x 1; put))",
            "each (?x => put (add $x 1; put)) > 3 > none");
  }

  @Test
  void spawnsNameTheirParentStageAndChannels() {
    engine.eval("range (add 1 1) | drain\n& (put a; put b)");
    assertThat(heard(Spawn.class))
        .extracting(s -> stage(s.parent()) + " > " + stage(s.task()) + " > " + s.output().isPipe())
        .containsExactly(
            "none > main > false",
            "main > range (add 1 1) > true",
            "main > (put a; put b) > false");
    assertThat(heard(Spawn.class).get(2).parent().at().line()).isEqualTo(2);
    assertThat(heard(End.class)).extracting(e -> e.task().id()).containsExactlyInAnyOrder(1, 2, 3);
  }

  @Test
  void aProcessComesBackFromTheLastStageEvenByACrash() {
    engine.eval("put 1 | (put 2 | sum; get)\ntry (=> put 1 | crash no)\nput done");
    assertThat(heard(StageChange.class))
        .extracting(change -> stage(change.task()))
        .containsExactly(
            "(put 2 | sum; get)", "sum", "(put 2 | sum; get)", "main", "crash no", "main");
  }

  @Test
  void writesToNullAndOutOfAStageIntoASubstitutionAreHeard() {
    engine.eval("x = (put 1 | drain)\nput 2 > $null");
    assertThat(handoffs())
        .containsExactly("put 1 > 1 > drain", "drain > 1 > none", "main > 2 > none");
  }

  @Test
  void valuesAreAsJavaSeesThem() {
    engine.eval("put $nil [1 a] { k = 2 } $true");
    assertThat(heard(Handoff.class))
        .extracting(Handoff::value)
        .isEqualTo(Arrays.asList(null, List.of(1L, "a"), Map.of("k", 2L), true));
  }

  @Test
  void anEarlyStopIsACloseAnInterruptionAndACompensation() {
    engine.eval("(count-forever %% put bye > $null) | take 1");
    Close close = heard(Close.class).get(0);
    assertThat(close.task().id()).isEqualTo(1);
    Interruption interruption = heard(Interruption.class).get(0);
    assertThat(interruption.closed()).isEqualTo(close.channel());
    assertThat(interruption.task().at().text()).isEqualTo("count-forever");
    Compensation compensation = heard(Compensation.class).get(0);
    assertThat(compensation.task().at().text()).isEqualTo("put bye > $null");
    assertThat(events).containsSubsequence(close, interruption, compensation);
  }

  @Test
  void aTimeoutIsAnInterruption() {
    engine.eval("timeout 0.001 sleep 100");
    assertThat(heard(Interruption.class))
        .extracting(Interruption::reason)
        .containsExactly("its time is up");
  }

  @Test
  void aCrashIsHeardAtItsPlaceAndStillReachesTheHost() {
    assertThatThrownBy(() -> engine.eval("div 0 1 | sum")).hasMessageContaining("zero");
    assertThat(heard(Crash.class))
        .extracting(crash -> stage(crash.task()) + ": " + crash.error().location().text())
        .containsExactly("div 0 1: div 0 1", "sum: div 0 1");
  }

  @Test
  void turnsComeInPairsAndSayWhatIsAwaited() {
    engine.eval("range 3 | sum");
    assertThat(heard(Pause.class)).hasSameSizeAs(heard(Resume.class));
    assertThat(heard(Pause.class).get(0).waiting().reads())
        .containsExactly(heard(Spawn.class).get(1).output());
  }

  @Test
  void aDeadlockIsPicturedBeforeItsProcessesAreStopped() {
    assertThatThrownBy(() -> engine.eval("a = (make-channel)\n& put 1 > (make-channel)\nget < $a"))
        .hasMessageContaining("deadlock");
    assertThat(heard(Deadlock.class).get(0).snapshot().processes())
        .extracting(p -> p.waiting().reads().size() + "/" + p.waiting().writes().size())
        .containsExactly("1/0", "0/1");
  }

  @Test
  void aListenerThatThrowsHarmsNoScriptAndNoOtherListener() {
    Engine noisy =
        Engine.builder()
            .listener(
                new Events(
                    event -> {
                      throw new AssertionError("a faulty listener");
                    }))
            .listener(new Events(events::add))
            .build();
    assertThat(noisy.eval("range 4 | sum").values()).containsExactly(6L);
    assertThat(heard(Handoff.class)).hasSize(5);
  }

  @Test
  void aListenersWorkIsNotChargedToTheScript() {
    String large = "x".repeat(100_000);
    Engine limited =
        Engine.builder()
            .limits(Limits.defaults().withSteps(1000))
            .listener(new Events(event -> engine.format(List.of(large, large))))
            .build();
    assertThat(limited.eval("range 4 | sum").values()).containsExactly(6L);
  }

  @Test
  void aListenerMayLookAtItsContextButNotUseIt() {
    AtomicReference<Context> watched = new AtomicReference<>();
    List<Object> outcomes = new ArrayList<>();
    Consumer<Event> meddler =
        event -> {
          if (event instanceof Handoff) {
            Context context = watched.get();
            outcomes.add(context.snapshot().processes().size());
            outcomes.add(catchThrowable(() -> context.eval("put 2")).getClass());
            outcomes.add(catchThrowable(() -> context.start(engine.compile("put 2"))).getClass());
            outcomes.add(catchThrowable(() -> context.set("x", 1)).getClass());
            outcomes.add(catchThrowable(context::close).getClass());
          }
        };
    try (Context context = Engine.builder().listener(new Events(meddler)).build().newContext()) {
      watched.set(context);
      assertThat(context.eval("put 1").values()).containsExactly(1L);
    }
    Class<?> refused = IllegalStateException.class;
    assertThat(outcomes).containsExactly(1, refused, refused, refused, refused);
  }

  @Test
  void eachContextMayHaveAListenerOfItsOwn() {
    List<List<Event>> perContext = new ArrayList<>();
    ScriptListener factory =
        new ScriptListener() {
          @Override
          public void onEnd(Task task) {
            events.add(new End(task));
          }

          @Override
          public ScriptListener forContext() {
            List<Event> own = new ArrayList<>();
            perContext.add(own);
            return new Events(own::add);
          }
        };
    Engine shared = Engine.builder().listener(factory).build();
    shared.eval("put 1");
    shared.eval("put 2");
    assertThat(events).isEmpty();
    assertThat(perContext).hasSize(2).noneMatch(List::isEmpty);
  }

  @Test
  void tailLoopsThroughPipelinesStayFlatWhileHeard() {
    Engine shallow =
        Engine.builder()
            .limits(Limits.defaults().withCallDepth(20))
            .listener(new Events(e -> {}))
            .build();
    String script = "(go 0) = put done\n(go ?n) = true | go (decr $n)\ngo 500";
    assertThat(shallow.eval(script).values()).containsExactly("done");
    assertThatThrownBy(() -> shallow.eval("(go) = (go; go)\ngo"))
        .isInstanceOf(MagritteException.class);
  }
}
