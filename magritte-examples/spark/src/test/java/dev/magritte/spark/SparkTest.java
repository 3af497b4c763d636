package dev.magritte.spark;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.magritte.Engine;
import dev.magritte.Script;
import dev.magritte.spark.FailedRequests.Count;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(300)
class SparkTest {
  private static final List<String> NETWORKS = List.of("192.0.2", "198.51.100", "203.0.113");
  private static final List<Integer> STATUSES = List.of(200, 200, 304, 404, 500);
  private static final String ENTRY =
      "%s.%s - - [03/Mar/2025:10:00:00 +0000] \"GET / HTTP/1.1\" %s 9";

  /** The local master's executor is in this JVM. */
  private static final AtomicInteger RELEASES = new AtomicInteger();

  private static JavaSparkContext spark;

  @BeforeAll
  static void startSpark() {
    spark =
        new JavaSparkContext(
            new SparkConf()
                .setMaster("local[2]")
                .setAppName("test")
                .set("spark.driver.host", "127.0.0.1")
                .set("spark.driver.bindAddress", "127.0.0.1")
                .set("spark.ui.enabled", "false"));
  }

  @AfterAll
  static void stopSpark() {
    spark.close();
  }

  @Test
  void sixPartitionsGiveTheResultOfOneJvm() {
    Random random = new Random(1);
    List<String> log = new ArrayList<>();
    Map<String, Long> written = new TreeMap<>();
    for (int i = 0; i < 6000; i++) {
      String network = NETWORKS.get(random.nextInt(NETWORKS.size()));
      int status = STATUSES.get(random.nextInt(STATUSES.size()));
      log.add(ENTRY.formatted(network, random.nextInt(256), status));
      if (status >= 400) {
        written.merge(network + ".0/24 " + status, 1L, Long::sum);
      }
    }
    Map<String, Long> inOneJvm =
        FailedRequests.script().stream(log, Count.class).collect(toMap(Count::failure, Count::n));

    assertThat(FailedRequests.count(spark.parallelize(log, 6)))
        .hasSize(6)
        .isEqualTo(inOneJvm)
        .isEqualTo(written);
  }

  @Test
  void emptyPartitionsAddNothing() {
    List<String> log = List.of(ENTRY.formatted("192.0.2", 1, 404), "");

    assertThat(FailedRequests.count(spark.parallelize(log, 4)))
        .isEqualTo(Map.of("192.0.2.0/24 404", 1L));
  }

  @Test
  void aCrashFailsTheJobWithItsPlaceInTheScript() {
    assertThatThrownBy(() -> FailedRequests.count(spark.parallelize(List.of("half a line"), 2)))
        .hasMessageContainingAll("failed-requests.mag:6:", "not a log entry: half a line");
  }

  @Test
  void anEndlessPartitionIsStreamedAndThenReleased() {
    Script squares = releasing().compile("each pow 2 %%! release");

    List<Long> first =
        spark
            .parallelize(List.of(1), 1)
            .flatMap(start -> Stream.iterate(start, n -> n + 1).iterator())
            .mapPartitions(new ScriptStage<>(squares, SparkTest::releasing, Long.class))
            .take(3);

    assertThat(first).containsExactly(1L, 4L, 9L);
    assertThat(RELEASES).hasValue(1);
  }

  private static Engine releasing() {
    return Engine.builder().action("release", RELEASES::incrementAndGet).build();
  }
}
