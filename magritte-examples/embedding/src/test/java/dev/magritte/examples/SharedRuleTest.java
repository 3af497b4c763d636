package dev.magritte.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.magritte.examples.SharedRule.Payment;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class SharedRuleTest {
  private static final int THREADS = 8;

  private final CyclicBarrier together = new CyclicBarrier(THREADS);

  @Test
  void eachThreadGetsTheAnswersToItsOwnPayments() throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(THREADS);
    try {
      List<Future<List<Integer>>> answers =
          pool.invokeAll(
              IntStream.range(0, THREADS)
                  .mapToObj(i -> flagged(i % 2 == 0 ? "DE" : "FR"))
                  .toList());
      for (int i = 0; i < THREADS; i++) {
        int lowest = i % 2 == 0 ? 901 : 501;
        assertThat(answers.get(i).get()).isEqualTo(IntStream.range(lowest, 1000).boxed().toList());
      }
    } finally {
      pool.shutdownNow();
    }
  }

  private Callable<List<Integer>> flagged(String country) {
    return () -> {
      together.await();
      return IntStream.range(0, 1000)
          .filter(amount -> SharedRule.needsReview(new Payment(amount, country)))
          .boxed()
          .toList();
    };
  }
}
