package dev.magritte.inspect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.magritte.Context;
import dev.magritte.Engine;
import dev.magritte.Job;
import dev.magritte.common.Limits;
import dev.magritte.common.Snapshot;
import dev.magritte.common.Snapshot.Channel;
import dev.magritte.common.Snapshot.ProcessState;
import dev.magritte.common.Source;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class SnapshotTest {
  private final CountDownLatch entered = new CountDownLatch(1);
  private final CountDownLatch released = new CountDownLatch(1);
  private final AtomicReference<Context> current = new AtomicReference<>();
  private final Engine engine =
      Engine.builder()
          .limits(Limits.none())
          .action("begin", entered::countDown)
          .action("hold", this::hold)
          .function("look", () -> current.get().snapshot().toString())
          .build();

  private void hold() throws InterruptedException {
    entered.countDown();
    released.await();
  }

  @Test
  void showsAParkedProcessWithItsStackAndChannels() {
    Snapshot snapshot;
    try (Context context = engine.newContext()) {
      assertThat(context.snapshot().processes()).isEmpty();
      context.eval(
          Source.of(
              "server.mag",
              """
              requests = (make-channel)
              (serve) = (get; put done)
              & serve < $requests
              """));
      snapshot = context.snapshot();
    }
    assertThat(snapshot)
        .hasToString(
            """
            process 2 waits to read from channel 1
              in serve at server.mag:2:12
              at server.mag:3:3
            """);
    ProcessState server = snapshot.processes().get(0);
    Channel requests = server.variables().get("requests");
    assertThat(server.reads()).containsExactly(requests);
    assertThat(server.waiting().reads()).containsExactly(requests);
    assertThat(server.writes()).extracting(Channel::name).containsExactly("standard output");
    assertThatThrownBy(snapshot.processes()::clear)
        .isInstanceOf(UnsupportedOperationException.class);
  }

  @Test
  void aSelectWaitsBothWays() {
    try (Context context = engine.newContext()) {
      context.eval(
          "a b = (make-channel) (make-channel)\n& select [get $a put] [put $b 1 (=> true)]");
      ProcessState process = context.snapshot().processes().get(0);
      assertThat(process.waiting().reads()).containsExactly(process.variables().get("a"));
      assertThat(process.waiting().writes()).containsExactly(process.variables().get("b"));
    }
  }

  @Test
  void anotherThreadSeesABusyLoop() throws InterruptedException {
    try (Context context = engine.newContext()) {
      Job job = context.start(engine.compile("(spin ?n) = spin (incr $n)\nbegin\nspin 0"));
      entered.await();
      ProcessState main;
      do {
        main = context.snapshot().processes().get(0);
        assertThat(main.waiting()).isNull();
      } while (main.task().at().line() == 2);
      assertThat(main.stack()).extracting(call -> call.at().line()).endsWith(3);
      job.cancel();
    }
  }

  @Test
  void anotherThreadSeesAProcessInTheHostsCode() throws InterruptedException {
    try (Context context = engine.newContext()) {
      Job job = context.start(engine.compile("put 1 2 | each (?x => hold; put $x)"));
      entered.await();
      Snapshot snapshot = context.snapshot();
      released.countDown();
      assertThat(snapshot.processes().get(0).task().at().text()).isEqualTo("hold");
      assertThat(snapshot.processes().get(1).waiting().writes()).hasSize(1);
      assertThat(job.await().values()).containsExactly(1L, 2L);
    }
  }

  @Test
  void aHostFunctionSeesItsCaller() {
    try (Context context = engine.newContext()) {
      current.set(context);
      assertThat(context.eval("(f) = look\nf").as(String.class))
          .isEqualTo("process 1 runs\n  in f at <script>:1:7\n  at <script>:2:1\n");
    }
  }
}
