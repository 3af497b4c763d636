package dev.magritte.jsr223;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.magritte.Engine;
import dev.magritte.HostChannel;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import javax.script.Bindings;
import javax.script.ScriptEngine;
import javax.script.ScriptException;
import javax.script.SimpleBindings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LifetimeTest extends Fixture {
  private static final String SERVER =
      """
      requests = (make-channel)
      (serve) = (each ([?n ?reply] => mul $n $n > $reply) %% $events!add stopped)
      & serve < $requests
      & sleep-forever > $requests
      (ask ?n) = (reply = (make-channel); put [$n $reply] > %requests; get < $reply)
      """;

  private final List<String> events = new CopyOnWriteArrayList<>();

  @Test
  void aServerOutlivesItsEvaluationUntilTheEngineCloses() throws Exception {
    Bindings own = engine.createBindings();
    own.put("events", events);
    List<Bindings> all =
        List.of(own, bindings("events", events), new SimpleBindings(Map.of("events", events)));
    for (Bindings bindings : all) {
      engine.eval(SERVER, bindings);
    }
    engine.put("events", events);
    engine.eval(SERVER);
    System.gc();
    for (Bindings bindings : all) {
      assertThat(engine.eval("ask 3", bindings)).isEqualTo(9L);
      assertThatThrownBy(() -> engine.eval("crash no", bindings)).hasMessageContaining("no");
      assertThat(compiler.compile("ask 4").eval(contextOf(bindings))).isEqualTo(16L);
    }
    assertThat(invoker.invokeFunction("ask", 5)).isEqualTo(25L);
    assertThat(events).isEmpty();
    closeEngine();
    assertThat(events).hasSize(4);
    assertThatIllegalStateException().isThrownBy(() -> engine.eval("put 1"));
    assertThat(all).allMatch(bindings -> bindings.containsKey("events"));
  }

  @Test
  void aChannelWorksInLaterEvaluations() throws Exception {
    Bindings bindings = bindings();
    engine.eval("written = (make-channel)", bindings);
    Bindings others = bindings();
    others.put("returned", engine.eval("make-channel", others));
    System.gc();
    assertThat(engine.eval("& put 1 > $written; get < $written", bindings)).isEqualTo(1L);
    assertThat(engine.eval("& put 2 > $returned; get < $returned", others)).isEqualTo(2L);
  }

  @Test
  void aProcessThatWaitsOnTheHostStaysParked() throws Exception {
    HostChannel<String> inbox = HostChannel.of(String.class, 1);
    Bindings bindings = bindings("inbox", inbox);
    engine.eval("& each upper < $inbox", bindings);
    System.gc();
    assertThat(engine.eval("put a > $inbox", bindings)).isEqualTo("A");
  }

  @Test
  void droppedBindingsTakeTheirFunctionsAlong() throws Exception {
    Bindings bindings = bindings();
    engine.eval("(f) = put 1", bindings);
    WeakReference<Object> function = new WeakReference<>(bindings.get("f"));
    WeakReference<Object> dropped = new WeakReference<>(bindings);
    bindings = null;
    collectUntil(() -> dropped.get() == null && function.get() == null);
    assertThat(engine.eval("put 1")).isEqualTo(1L);
  }

  @Test
  void droppedBindingsTakeTheirProcessesAlong() throws Exception {
    Bindings bindings = bindings("events", events);
    engine.eval(SERVER, contextOf(bindings));
    WeakReference<Object> channel = new WeakReference<>(bindings.get("requests"));
    bindings = null;
    collectUntil(() -> channel.get() == null);
    assertThat(events).containsExactly("stopped");
    assertThat(errors.toString()).isEmpty();
  }

  @Test
  void aCompensationFromAnEarlierEvaluationStillFindsItsVariables() throws Exception {
    Bindings bindings = bindings("events", events);
    engine.eval("(wait) = (sleep-forever %% $events!add stopped)", bindings);
    engine.eval("& wait", bindings);
    bindings = null;
    collectUntil(() -> !events.isEmpty() || !errors.toString().isEmpty());
    assertThat(events).containsExactly("stopped");
  }

  @Test
  void aDroppedEngineTakesItsProcessesAndThreadAlong() throws Exception {
    ScriptEngine dropped = manager.getEngineByName("magritte");
    dropped.put("events", events);
    dropped.eval(SERVER);
    dropped = null;
    collectUntil(() -> !events.isEmpty());
    assertThat(events).containsExactly("stopped");
    collectUntil(
        () ->
            Thread.getAllStackTraces().keySet().stream()
                .noneMatch(thread -> thread.getName().startsWith("Cleaner-")));
  }

  @Test
  void whatNothingCanReachAgainEndsWithItsEvaluation() throws Exception {
    engine.eval("& (sleep-forever %% $events!add stopped)", bindings("events", events));
    assertThat(events).containsExactly("stopped");
  }

  @Test
  void aFileLeftOpenIsClosedWithItsBindings(@TempDir Path folder) throws Exception {
    Path file = Files.writeString(folder.resolve("data.txt"), "old\n");
    Engine host = Engine.builder().allowWrite(folder).workingFolder(folder).build();
    ScriptEngine granted = new MagritteScriptEngineFactory(host).getScriptEngine();
    granted.getContext().setErrorWriter(errors);
    granted.eval("f = (open-file write data.txt); put new > $f", bindings());
    collectUntil(() -> !errors.toString().isEmpty());
    assertThat(errors.toString()).contains("data.txt");
    assertThat(folder.toFile().list()).containsExactly("data.txt");
    assertThat(file).hasContent("old");
  }

  @Test
  void closingCancelsAnEvaluationThatIsRunning() throws Exception {
    CountDownLatch started = new CountDownLatch(1);
    engine.put("started", started);
    FutureTask<Object> running =
        new FutureTask<>(() -> engine.eval("$started!countDown %% print undone; sleep 3600"));
    new Thread(running).start();
    started.await();
    closeEngine();
    assertThatThrownBy(running::get).hasCauseInstanceOf(ScriptException.class);
    assertThat(lines(out)).containsExactly("undone");
  }
}
