package dev.magritte.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.magritte.Engine;
import dev.magritte.Job;
import dev.magritte.VirtualClock;
import dev.magritte.examples.EventPipeline.DeadLetter;
import dev.magritte.examples.EventPipeline.Visit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class EventPipelineTest {
  private static final int EVENTS = 400;
  private static final String UNKNOWN = "13";

  private final VirtualClock clock = VirtualClock.manual();
  private final BlockingQueue<String> events = new LinkedBlockingQueue<>();
  private final Map<String, List<Duration>> attempts = new ConcurrentHashMap<>();
  private final List<DeadLetter> dead = new ArrayList<>();
  private final List<Object> undelivered = new ArrayList<>();

  @Test
  void theScriptHasAtMostFifteenLinesAndIsTheOneInTheGuide() throws IOException {
    assertThat(EventPipeline.SCRIPT.lines()).hasSizeLessThanOrEqualTo(15);
    assertThat(Files.readString(Path.of("../../docs/pipelines.md"))).contains(EventPipeline.SCRIPT);
  }

  @Test
  void aStopInMidStreamLosesNothing() throws Exception {
    events.addAll(List.of("{\"id\": ", "", "{\"ip\": \"no id\"}"));
    for (int id = 0; id < EVENTS; id++) {
      events.add(event(id));
      events.add(event(id / 2));
    }
    List<Visit> saved;
    try (Connection database = DriverManager.getConnection("jdbc:h2:mem:")) {
      EventPipeline pipeline = new EventPipeline(database);
      Engine.Builder engine =
          Engine.builder().clock(clock).onUndelivered((value, at) -> undelivered.add(value));
      Job job = pipeline.start(engine, events, this::locate, dead::add);
      clock.advance(Duration.ofMillis(2500));

      job.stop(Duration.ofHours(1));
      clock.advance(Duration.ofMinutes(1));

      assertThat(job.await().succeeded()).isTrue();
      saved = pipeline.saved();
    }

    int taken = (int) IntStream.range(0, EVENTS).filter(id -> !isStillNew(id)).count();
    assertThat(taken).isBetween(20, 160);
    assertThat(saved)
        .containsExactlyElementsOf(
            IntStream.range(0, taken)
                .mapToObj(Integer::toString)
                .filter(id -> !id.equals(UNKNOWN))
                .map(id -> new Visit(id, "country of " + id))
                .toList());
    assertThat(dead)
        .map(DeadLetter::input)
        .containsExactly("{\"id\": ", "", "{\"ip\": \"no id\"}", Map.of("id", "13", "ip", "13"));
    assertThat(undelivered).isEmpty();

    List<Duration> tries = attempts.get(UNKNOWN);
    assertThat(tries).hasSize(5);
    assertThat(tries.get(1).minus(tries.get(0)).toMillis()).isBetween(40L, 60L);
    assertThat(tries.get(4).minus(tries.get(3)).toMillis()).isBetween(320L, 480L);
    List<Duration> starts = attempts.values().stream().map(it -> it.get(0)).sorted().toList();
    assertThat(starts).hasSizeGreaterThan(50);
    for (int i = 50; i < starts.size(); i++) {
      assertThat(starts.get(i).minus(starts.get(i - 50)))
          .isGreaterThanOrEqualTo(Duration.ofSeconds(1));
    }
  }

  /** The queue holds two lines for each id, and the first of them has the new one. */
  private boolean isStillNew(int id) {
    return 2 * (EVENTS - id) <= events.size();
  }

  private static String event(int id) {
    return "{\"id\": %d, \"ip\": \"%d\"}".formatted(id, id);
  }

  /** One address always fails, and each with a 7 at its end does so once. */
  private String locate(String ip) throws IOException {
    List<Duration> times = attempts.computeIfAbsent(ip, unused -> new CopyOnWriteArrayList<>());
    times.add(clock.elapsed());
    if (ip.equals(UNKNOWN) || (ip.endsWith("7") && times.size() == 1)) {
      throw new IOException("no answer");
    }
    return "country of " + ip;
  }
}
