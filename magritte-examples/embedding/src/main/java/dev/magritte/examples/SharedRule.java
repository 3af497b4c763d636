package dev.magritte.examples;

import dev.magritte.Engine;
import dev.magritte.Script;
import dev.magritte.common.Limits;
import java.util.Map;
import java.util.stream.IntStream;

/** A rule that is compiled once, and evaluated from many threads with no lock. */
public final class SharedRule {
  private static final Script NEEDS_REVIEW =
      Engine.builder()
          .limits(Limits.defaults().withSteps(10_000))
          .build()
          .compile("gt 900 $payment!amount || ne DE $payment!country && gt 500 $payment!amount");

  /** What the rule is about. */
  public record Payment(int amount, String country) {}

  private SharedRule() {}

  static boolean needsReview(Payment payment) {
    return NEEDS_REVIEW.run(Map.of("payment", payment)).succeeded();
  }

  public static void main(String[] args) {
    long flagged =
        IntStream.range(0, 100_000)
            .parallel()
            .mapToObj(i -> new Payment(i % 1000, i % 4 == 0 ? "FR" : "DE"))
            .filter(SharedRule::needsReview)
            .count();
    System.out.println(flagged + " of 100000 payments need a review");
  }
}
