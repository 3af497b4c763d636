package dev.magritte.spark;

import dev.magritte.Engine;
import dev.magritte.Script;
import dev.magritte.common.Source;
import java.util.Map;
import java.util.TreeMap;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import scala.Tuple2;

/** Counts an access log's failed requests by network. A script counts within each partition. */
public final class FailedRequests {
  private static final String SCRIPT =
      """
      entry = '^(\\S+) .*?\\] "(?:[^"\\\\]|\\\\.)*" (\\d{3}) '

      (failure [?client ?status]) = ge 400 $status && str (network-of $client) " " $status

      filter [matches '\\S']
        | each (?line => capture %entry $line || crash not a log entry: $line)
        | each failure
        | count-by put
        | each ([?failure ?n] => put { failure = $failure; n = $n })
      """;

  /** What the script's environments are converted to. */
  public record Count(String failure, long n) {}

  private FailedRequests() {}

  static Engine engine() {
    return Engine.builder().function("network-of", String.class, FailedRequests::networkOf).build();
  }

  static Script script() {
    return engine().compile(Source.of("failed-requests.mag", SCRIPT));
  }

  /** Returns the /24 of an IPv4 address. Any other client stands for itself. */
  private static String networkOf(String client) {
    return client.replaceFirst("^(\\d+\\.\\d+\\.\\d+)\\.\\d+$", "$1.0/24");
  }

  static Map<String, Long> count(JavaRDD<String> log) {
    return new TreeMap<>(
        log.mapPartitions(new ScriptStage<>(script(), FailedRequests::engine, Count.class))
            .mapToPair(count -> new Tuple2<>(count.failure(), count.n()))
            .reduceByKey(Long::sum)
            .collectAsMap());
  }

  /** Takes the log's path, in any form that Spark reads. */
  public static void main(String[] args) {
    if (args.length != 1) {
      System.err.println("usage: spark-submit magritte-spark.jar LOG");
      System.exit(2);
    }
    try (JavaSparkContext spark = new JavaSparkContext(new SparkConf())) {
      count(spark.textFile(args[0])).forEach((failure, n) -> System.out.println(failure + " " + n));
    }
  }
}
