package dev.magritte.host.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.magritte.Engine;
import dev.magritte.Job;
import dev.magritte.Result;
import java.io.BufferedWriter;
import java.io.FilterWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(30)
class HostSinksTest {
  @Test
  void aConsumerGetsJavaValuesOnTheCallingThread() {
    List<Object> seen = new ArrayList<>();
    Engine.builder()
        .sink("out", seen::add)
        .sink("who", value -> seen.add(Thread.currentThread()))
        .build()
        .eval("put 1 $nil [a] > $out; put 1 > $who");
    assertThat(seen).containsExactly(1L, null, List.of("a"), Thread.currentThread());
  }

  @Test
  void aTypedSinkConvertsOrCrashes() {
    List<Integer> numbers = new ArrayList<>();
    Engine engine = Engine.builder().sink("out", Integer.class, numbers).build();
    assertThatThrownBy(() -> engine.eval("put 1 2 2.5 > $out"))
        .hasMessageContainingAll("could not write to $out", "2.5");
    assertThat(numbers).containsExactly(1, 2);
  }

  @Test
  void aHostsExceptionIsACrashThatCanBeCaught() {
    Engine engine = Engine.builder().sink("out", List.of()).build();
    assertThatThrownBy(() -> engine.eval("put 1 > $out"))
        .cause()
        .isInstanceOf(UnsupportedOperationException.class);
    assertThat(engine.eval("try put 1 > $out || put caught").values()).containsExactly("caught");
  }

  @Test
  void aSinkRefusesReads() {
    Engine engine = Engine.builder().sink("out", new ArrayList<>()).build();
    assertThatThrownBy(() -> engine.eval("get < $out"))
        .hasMessageContaining("cannot read from $out: it is a sink");
  }

  @Test
  void aFullQueueHoldsTheWriterBack() throws Exception {
    BlockingQueue<Integer> queue = new ArrayBlockingQueue<>(2);
    Engine engine = Engine.builder().sink("out", Integer.class, queue).build();
    assertThat(engine.eval("put 0 1 > $out; timeout 0.01 put 9 > $out").succeeded()).isFalse();
    Job job = engine.compile("range 2 100 > $out").start();
    for (int i = 0; i < 100; i++) {
      assertThat(queue.take()).isEqualTo(i);
    }
    assertThat(job.await().succeeded()).isTrue();
    assertThat(queue).isEmpty();
    assertThatThrownBy(() -> engine.eval("put $nil > $out")).hasMessageContaining("nil");
  }

  @Test
  void aWriterGetsAFlushedLineForEachValue() {
    for (boolean buffered : new boolean[] {false, true}) {
      StringWriter text = new StringWriter();
      Engine engine =
          Engine.builder().sink("out", buffered ? new BufferedWriter(text) : text).build();
      Result result = engine.eval("put a [1 'b c'] > $out; select [put $out d put done]");
      assertThat(text.toString()).isEqualTo("a\n[1 \"b c\"]\nd\n");
      assertThat(result.values()).containsExactly("done");
    }
  }

  @Test
  void aWriterThatBlocksStopsNoOtherProcess() {
    CompletableFuture<Object> gate = new CompletableFuture<>();
    StringWriter text = new StringWriter();
    Writer slow =
        new FilterWriter(text) {
          @Override
          public void flush() {
            gate.join();
          }
        };
    Engine engine = Engine.builder().sink("out", slow).sink("gate", gate::complete).build();
    engine.eval("& (sleep 0.01; put open > $gate)\nput a > $out");
    assertThat(text.toString()).isEqualTo("a\n");
  }

  @Test
  void aWritersFaultCrashesTheProcessThatWrote() throws IOException {
    Writer closed = new BufferedWriter(new StringWriter());
    closed.close();
    assertThatThrownBy(() -> Engine.builder().sink("out", closed).build().eval("put a > $out"))
        .hasMessageContaining("1:1: could not write to $out")
        .cause()
        .isInstanceOf(IOException.class);
  }

  @Test
  void aSubscriberGetsWhatItRequestsUntilItCancels() throws Exception {
    CompletableFuture<Flow.Subscription> subscription = new CompletableFuture<>();
    BlockingQueue<Object> signals = new LinkedBlockingQueue<>();
    Flow.Subscriber<Integer> subscriber =
        new Flow.Subscriber<>() {
          @Override
          public void onSubscribe(Flow.Subscription given) {
            subscription.complete(given);
          }

          @Override
          public void onNext(Integer item) {
            signals.add(item);
          }

          @Override
          public void onError(Throwable error) {
            signals.add(error);
          }

          @Override
          public void onComplete() {
            signals.add("complete");
          }
        };
    Engine engine = Engine.builder().sink("out", Integer.class, subscriber).build();
    assertThat(subscription).isNotDone();
    Job job = engine.compile("count-forever > $out; put after").start();
    subscription.get().request(2);
    assertThat(List.of(signals.take(), signals.take())).containsExactly(0, 1);
    subscription.get().cancel();
    assertThat(job.await().values()).containsExactly("after");
    assertThat(engine.eval("put 5 > $out; put again").values()).containsExactly("again");
    assertThat(signals).isEmpty();
  }
}
