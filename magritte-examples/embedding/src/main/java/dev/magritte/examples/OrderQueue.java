package dev.magritte.examples;

import dev.magritte.Engine;
import dev.magritte.HostChannel;
import dev.magritte.Job;
import java.math.BigDecimal;
import java.util.function.Consumer;

/** Prices a queue of orders by a slow service, eight at a time. */
public final class OrderQueue {
  private static final String SCRIPT =
      """
      (quote ?order) = put { id = $order!id; total = (mul $order!quantity (price-of $order!item)) }

      fan 8 quote < $orders > $quotes
      """;

  /** What the script reads. */
  public record Order(int id, String item, int quantity) {}

  /** What the script's environments are converted to. */
  public record Quote(int id, BigDecimal total) {}

  /** A service that keeps its caller waiting, as a database would. */
  interface Prices {
    BigDecimal of(String item) throws InterruptedException;
  }

  private OrderQueue() {}

  /** The job ends when the queue is closed and its last order is priced. */
  static Job start(HostChannel<Order> orders, Prices prices, Consumer<Quote> quotes) {
    Engine engine =
        Engine.builder()
            .function("price-of", String.class, prices::of)
            .blocking("price-of")
            .channel("orders", orders)
            .sink("quotes", Quote.class, quotes)
            .build();
    return engine.compile(SCRIPT).start();
  }

  public static void main(String[] args) throws InterruptedException {
    Prices slowPrices =
        item -> {
          Thread.sleep(500);
          return new BigDecimal(item.equals("tea") ? "3.25" : "4.75");
        };
    Job job;
    try (HostChannel<Order> orders = HostChannel.of(Order.class, 100)) {
      job = start(orders, slowPrices, System.out::println);
      for (int id = 1; id <= 24; id++) {
        orders.put(new Order(id, id % 2 == 0 ? "tea" : "coffee", 1 + id % 5));
      }
    }
    job.await();
  }
}
