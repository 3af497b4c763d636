package dev.magritte.examples;

import dev.magritte.Engine;
import dev.magritte.Job;
import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** Takes JSON events from a queue, has a slow service locate each, and saves them in batches. */
public final class EventPipeline {
  static final String SCRIPT =
      """
      (parse ?line) = (e = (put $line | from-json); put { id = (str $e!id); ip = $e!ip })

      (enrich ?e) = (
        country = (retry { delay = 0.05; factor = 2; jitter = 0.2 } 5 locate $e!ip)
        put { id = $e!id; country = $country }
      )

      divert $dead parse < $events
        | distinct-by { last = 100000 } field id
        | throttle 50 1
        | fan { ordered = $true } 8 (?e => put $e | divert $dead enrich)
        | chunk { within = 1 } 20
        | each save
      """;

  /** A row of the table. */
  public record Visit(String id, String country) {}

  /** What {@code divert} sends. */
  public record DeadLetter(Object input, String message, String at) {}

  /** A service that is slow, and sometimes down. */
  interface Locator {
    String countryOf(String ip) throws IOException, InterruptedException;
  }

  private final Connection database;

  EventPipeline(Connection database) throws SQLException {
    this.database = database;
    try (Statement statement = database.createStatement()) {
      statement.execute(
          "CREATE TABLE visits (n BIGINT AUTO_INCREMENT, id VARCHAR PRIMARY KEY, country VARCHAR)");
    }
  }

  Job start(
      Engine.Builder engine,
      BlockingQueue<String> events,
      Locator locator,
      Consumer<DeadLetter> dead) {
    return engine
        .source("events", events)
        .sink("dead", DeadLetter.class, dead)
        .function("locate", String.class, locator::countryOf)
        .action("save", Visit[].class, this::save)
        .blocking("locate", "save")
        .build()
        .compile(SCRIPT)
        .start();
  }

  /** It merges by key, since a batch that was cancelled halfway may be sent again. */
  private void save(Visit[] batch) throws SQLException {
    try (PreparedStatement merge =
        database.prepareStatement("MERGE INTO visits (id, country) KEY (id) VALUES (?, ?)")) {
      for (Visit visit : batch) {
        merge.setString(1, visit.id());
        merge.setString(2, visit.country());
        merge.addBatch();
      }
      merge.executeBatch();
    }
  }

  /** Returns the rows in the order in which they were saved. */
  List<Visit> saved() throws SQLException {
    List<Visit> visits = new ArrayList<>();
    try (Statement statement = database.createStatement();
        ResultSet rows = statement.executeQuery("SELECT id, country FROM visits ORDER BY n")) {
      while (rows.next()) {
        visits.add(new Visit(rows.getString(1), rows.getString(2)));
      }
    }
    return visits;
  }

  public static void main(String[] args) throws InterruptedException, SQLException {
    AtomicInteger calls = new AtomicInteger();
    Locator locator =
        ip -> {
          Thread.sleep(50);
          if (calls.incrementAndGet() % 10 == 0) {
            throw new IOException("the service is busy");
          }
          return ip.endsWith("0") ? "BE" : "FR";
        };
    try (Connection database = DriverManager.getConnection("jdbc:h2:mem:")) {
      EventPipeline pipeline = new EventPipeline(database);
      BlockingQueue<String> events = new SynchronousQueue<>();
      Engine.Builder engine =
          Engine.builder()
              .countStages()
              .onUndelivered((value, at) -> System.out.println("undelivered: " + value));
      Job job = pipeline.start(engine, events, locator, System.out::println);
      events.put("not JSON");
      for (int n = 0; n < 60; n++) {
        events.put("{\"id\": %d, \"ip\": \"192.0.2.%d\"}".formatted(n % 45, n));
      }
      job.stop(Duration.ofSeconds(30));
      job.await();
      job.stages().forEach(System.out::println);
      System.out.println("saved " + pipeline.saved().size() + " visits");
    }
  }
}
