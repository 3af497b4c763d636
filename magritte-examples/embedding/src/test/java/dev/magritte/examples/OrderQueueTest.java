package dev.magritte.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.magritte.HostChannel;
import dev.magritte.Job;
import dev.magritte.common.MagritteException;
import dev.magritte.examples.OrderQueue.Order;
import dev.magritte.examples.OrderQueue.Quote;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class OrderQueueTest {
  private final List<Quote> quotes = new ArrayList<>();

  @Test
  void eightCallsOverlapAndEachOrderIsQuotedOnce() throws Exception {
    CountDownLatch eightInside = new CountDownLatch(8);
    AtomicInteger inside = new AtomicInteger();
    AtomicInteger most = new AtomicInteger();
    OrderQueue.Prices prices =
        item -> {
          most.accumulateAndGet(inside.incrementAndGet(), Math::max);
          eightInside.countDown();
          eightInside.await();
          inside.decrementAndGet();
          return BigDecimal.TEN;
        };

    OrderQueue.start(orders(40), prices, quotes::add).await();

    assertThat(most).hasValue(8);
    assertThat(quotes)
        .containsExactlyInAnyOrderElementsOf(
            IntStream.rangeClosed(1, 40)
                .mapToObj(id -> new Quote(id, BigDecimal.valueOf(10L * id)))
                .toList());
  }

  @Test
  void aFailingServiceFailsTheJob() {
    IllegalStateException down = new IllegalStateException("the service is down");
    OrderQueue.Prices prices =
        item -> {
          throw down;
        };

    Job job = OrderQueue.start(orders(1), prices, quotes::add);

    assertThatThrownBy(job::await).isInstanceOf(MagritteException.class).hasCause(down);
    assertThat(quotes).isEmpty();
  }

  private static HostChannel<Order> orders(int count) {
    try (HostChannel<Order> orders = HostChannel.of(Order.class, count)) {
      for (int id = 1; id <= count; id++) {
        assertThat(orders.offer(new Order(id, "tea", id))).isTrue();
      }
      return orders;
    }
  }
}
