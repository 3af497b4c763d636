package dev.magritte;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.magritte.common.Limits;
import dev.magritte.common.MagritteException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(30)
class ContextTest {
  private final BlockingQueue<Object> log = new LinkedBlockingQueue<>();
  private final Engine engine = Engine.builder().sink("seen", log).build();
  private final Context context = engine.contextBuilder().onError(log::add).build();

  @AfterEach
  void close() {
    context.close();
  }

  @Test
  void commandsAreCalledByName() {
    context.eval("(twice ?x) = mul 2 $x");
    assertThat(context.call("twice", 21).values()).containsExactly(42L);
    assertThat(context.call("put", "a b", null).values()).containsExactly("a b", null);
    assertThatThrownBy(() -> context.call("twise", 1)).hasMessageContaining("'twice'");
  }

  @Test
  void earlierClosuresSeeAVariableThatIsSet() {
    context.eval("rate = 1; (f) = put %rate $late");
    context.set("rate", 2);
    context.set("late", null);
    assertThat(context.call("f").values()).containsExactly(2L, null);
    assertThat(context.names()).containsExactly("rate", "f", "late");
  }

  @Test
  void variablesAreGotAndConverted() {
    context.eval("n = 3");
    assertThat(context.get("n")).isEqualTo(3L);
    assertThat(context.get("n", Integer.class)).isEqualTo(3);
    assertThat(context.get("missing")).isNull();
    assertThatThrownBy(() -> context.get("n", Boolean.class))
        .isInstanceOf(MagritteException.class)
        .hasMessageContaining("could not get $n");
  }

  @Test
  void inputGoesOnFromOneEvaluationToTheNext() {
    try (Context lines = engine.contextBuilder().input(new StringReader("a\nb\nc")).build()) {
      assertThat(lines.eval("get").values()).containsExactly("a");
      assertThat(lines.eval("drain").values()).containsExactly("b", "c");
    }
  }

  @Test
  void anOutputConsumerThatThrowsEndsTheScript() {
    RuntimeException full = new IllegalStateException("full");
    List<Object> offered = new ArrayList<>();
    Context.Builder failing =
        engine
            .contextBuilder()
            .onError(log::add)
            .output(
                value -> {
                  offered.add(value);
                  throw full;
                });
    for (String writes : List.of("try count-forever", "(& count-forever\nsleep 100)")) {
      try (Context broken = failing.build()) {
        assertThatThrownBy(() -> broken.eval(writes + " %% put undone > $seen\nput on > $seen"))
            .isInstanceOf(MagritteException.class)
            .cause()
            .isSameAs(full);
      }
    }
    assertThat(offered).containsExactly(0L, 0L);
    assertThat(log).containsExactly("undone", "undone");
  }

  @Test
  void theMainProcessIsAwaitedWhileOthersGoOn() throws Exception {
    Job first = start("x = 1; & (sleep 100 %% put undone > $seen)\nput early");
    assertThat(first.awaitMain().values()).containsExactly("early");
    assertThat(start("put $x").await().values()).containsExactly(1L);
    assertThat(first.isDone()).isFalse();
    context.close();
    assertThat(log).containsExactly("undone");
    assertThatThrownBy(first::await).hasMessageContaining("cancelled");
  }

  @Test
  void theMainProcessGivesItsCrash() {
    assertThatThrownBy(start("& sleep 100\ncrash boom")::awaitMain).hasMessageContaining("boom");
  }

  @Test
  void cancellingAJobLeavesTheOthersAndTheVariables() throws Exception {
    Job sleeper = start("& sleep 100");
    context.eval("c = (make-channel); & count-forever > $c");
    Job busy = start("x = 1; put ready > $seen; count-forever > $null");
    log.take();
    busy.cancel();
    assertThatThrownBy(busy::awaitMain).hasMessageContaining("cancelled");
    assertThat(context.eval("put $x; get < $c").values()).containsExactly(1L, 0L);
    assertThat(sleeper.isDone()).isFalse();
  }

  @Test
  void aLimitThatComesAfterTheMainProcessIsReported() throws Exception {
    Engine strict = Engine.builder().limits(Limits.defaults().withCallDepth(50)).build();
    try (Context limited = strict.contextBuilder().onError(log::add).build()) {
      String script = "go = $false; (f) = (f; f)\n& (until (=> $go) [sleep 0.001]; f)";
      limited.start(strict.compile(script)).awaitMain();
      limited.set("go", true);
      assertThat(log.take().toString()).contains("call depth");
    }
  }

  @Test
  void aClosedContextStartsNothing() {
    context.close();
    assertThatThrownBy(() -> start("put 1")).isInstanceOf(IllegalStateException.class);
  }

  private Job start(String script) {
    return context.start(engine.compile(script));
  }
}
