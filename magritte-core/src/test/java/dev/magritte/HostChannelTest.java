package dev.magritte;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(30)
class HostChannelTest {
  private final HostChannel<Long> channel = HostChannel.of(Long.class);
  private final Engine engine = Engine.builder().channel("c", channel).build();

  @Test
  void aScriptServesJavaThreads() throws Exception {
    HostChannel<Integer> replies = HostChannel.of(Integer.class);
    try (Context context = engine.newContext()) {
      context.set("replies", replies);
      Job job = context.start(engine.compile("each mul 2 < $c > $replies; put end"));
      for (long i = 0; i < 100; i++) {
        channel.put(i);
        assertThat(replies.take()).contains((int) i * 2);
      }
      channel.close();
      assertThat(job.await().values()).containsExactly("end");
      assertThat(context.get("replies")).isSameAs(replies);
    }
    assertThat(replies.isClosed()).isFalse();
  }

  @Test
  void anUnbufferedChannelAcceptsOnlyWhatIsRead() throws Exception {
    assertThat(channel.offer(0L)).isFalse();
    Job job = engine.compile("take 3 < $c").start();
    for (long i = 1; i <= 3; i++) {
      channel.put(i);
    }
    assertThat(channel.offer(4L, Duration.ofMillis(20))).isFalse();
    assertThat(job.await().values()).containsExactly(1L, 2L, 3L);
    assertThat(engine.eval("timeout 0.01 put 5 > $c").succeeded()).isFalse();
    assertThat(channel.poll(Duration.ZERO)).isEmpty();
  }

  @Test
  void whatWasBufferedIsReadAfterTheClose() throws Exception {
    HostChannel<String> buffered = HostChannel.of(String.class, 2);
    assertThat(List.of(buffered.offer("a"), buffered.offer("b"), buffered.offer("c")))
        .containsExactly(true, true, false);
    buffered.close();
    assertThatThrownBy(() -> buffered.put("d")).isInstanceOf(IllegalStateException.class);
    Script script = engine.compile("put z > $b; bool eof? $b; drain < $b; bool eof? $b; type $b");
    assertThat(script.run(Map.of("b", buffered)).values())
        .containsExactly(false, "a", "b", true, "channel");
    assertThat(buffered.take()).isEmpty();
  }

  @Test
  void closingEndsEveryKindOfWait() throws Exception {
    HostChannel<Long> other = HostChannel.of(Long.class);
    Engine both = Engine.builder().channel("c", channel).channel("d", other).build();
    List<Job> jobs = new ArrayList<>();
    for (String waits :
        List.of(
            "get < $c",
            "eof? $c",
            "count-forever > $d",
            "sleep-forever > $d",
            "select [get $c put] [put $d 1 put]")) {
      jobs.add(both.compile(waits + "; put after").start());
    }
    FutureTask<Boolean> putter = new FutureTask<>(() -> other.offer(1L, Duration.ofDays(1)));
    new Thread(putter).start();
    channel.close();
    other.close();
    for (Job job : jobs) {
      assertThat(job.await().values()).containsExactly("after");
    }
    assertThat(putter.get()).isFalse();
  }

  @Test
  void processesOfOneContextMeetOnItAndDoNotCloseIt() {
    assertThat(engine.eval("& put 1 2 > $c\ntake 2 < $c\n& get < $c\nput 3 > $c").values())
        .containsExactly(1L, 2L, 3L);
    assertThat(channel.isClosed()).isFalse();
  }

  @Test
  void aSelectDoesNotMeetItself() {
    String script = "select [get $c put] [put $c 1 put sent] [after 0.01 put alone]";
    assertThat(engine.eval(script).values()).containsExactly("alone");
  }

  @Test
  void aValueOfTheWrongTypeCrashesItsWriter() {
    assertThatThrownBy(() -> engine.eval("put a > $c")).hasMessageContaining("could not write");
    assertThatThrownBy(() -> engine.eval("put $nil > $c")).hasMessageContaining("nil");
    assertThatThrownBy(() -> HostChannel.of(Long.class, -1)).hasMessageContaining("negative");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 16})
  void eachValueReachesOneReaderAmongImpatientContextsAndThreads(int capacity) throws Exception {
    HostChannel<Long> shared = HostChannel.of(Long.class, capacity);
    Engine sharing = Engine.builder().channel("c", shared).build();
    List<Job> readers =
        List.of(
            sharing.compile("until [eof? $c] (=> timeout 0.0001 get < $c)").start(),
            sharing.compile("while [select [get $c put] [after 0.0001 true]] [true]").start());
    FutureTask<List<Object>> taker =
        new FutureTask<>(
            () -> {
              List<Object> taken = new ArrayList<>();
              while (!shared.isClosed()) {
                shared.poll(Duration.ofNanos(100_000)).ifPresent(taken::add);
              }
              return taken;
            });
    new Thread(taker).start();
    Job first = sharing.compile("range 0 500 > $c").start();
    Job second = sharing.compile("range 500 1000 > $c").start();
    for (long i = 1000; i < 1500; i++) {
      shared.put(i);
    }
    first.await();
    second.await();
    shared.close();
    List<Object> seen = new ArrayList<>(taker.get());
    for (Job reader : readers) {
      seen.addAll(reader.await().values());
    }
    assertThat(seen)
        .containsExactlyInAnyOrderElementsOf(LongStream.range(0, 1500).boxed().toList());
  }
}
