package dev.magritte.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import dev.magritte.Context;
import dev.magritte.Engine;
import dev.magritte.Internals;
import dev.magritte.common.MagritteException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

/** Compiled calls, fused stages and callbacks nest on the Java stack, and must fit a small one. */
class SmallStackTest {
  private static final int STACK_BYTES = 512 << 10;

  @Test
  void functionsWithLargeFramesRecurse() throws Exception {
    for (String line : new String[] {wideCall(38), wideCall(450), "x = $n; ".repeat(85)}) {
      String down = "(f 0) = put 0; (f ?n) = (" + line + "incr (f (decr $n)))\n";
      assertThat(outcome(down + "f 1000")).isEqualTo("[1000]");
    }
  }

  @Test
  void everyFusedStageWritesFromDeepInItsCalls() throws Exception {
    String down = "(f 0 ?x) = (put $x; true); (f ?n ?x) = (" + wideCall(38) + "f (decr $n) $x)\n";
    String stages = "| each f 22 ".repeat(14);
    assertThat(outcome(down + "(sleep 0; f 120 7; f 120 8) " + stages)).isEqualTo("[7, 8]");
  }

  @Test
  void callbacksFromFusedStagesMeetTheirLimit() throws Exception {
    String stages = "| each (?x => put $x; true) ".repeat(11);
    assertThat(outcome("(f) = (sleep 0; put 1) " + stages + "| each (_ => back $f); f"))
        .contains("<script>:1:", "callback depth limit");
  }

  private static String wideCall(int arguments) {
    return "eq -1 $n && add" + " 1".repeat(arguments) + "; ";
  }

  private static String outcome(String script) throws Exception {
    Engine engine =
        Internals.builder(new Tuning(Tuning.DEFAULT.slice(), 0, 0))
            .action("back", Runnable.class, Runnable::run)
            .build();
    FutureTask<String> task =
        new FutureTask<>(
            () -> {
              try (Context context = engine.contextBuilder().onError(error -> {}).build()) {
                return context.eval(script).values().toString();
              } catch (MagritteException error) {
                return error.getMessage();
              }
            });
    Thread thread = new Thread(null, task, "small stack", STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
    return task.get(1, TimeUnit.MINUTES);
  }
}
