package dev.magritte.examples;

import dev.magritte.Context;
import dev.magritte.Engine;
import dev.magritte.Script;
import dev.magritte.common.Limits;
import dev.magritte.common.MagritteException;
import dev.magritte.common.ScriptTypes;
import dev.magritte.common.Source;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A pricing rule that is checked when it is saved, and can be replaced while it is in use. */
public final class PricingRules {
  /** A customer's standing. */
  public enum Tier {
    BASIC,
    SILVER,
    GOLD
  }

  /** An amount in the shop's currency. */
  public record Money(BigDecimal amount) {}

  /** One product of an order. */
  public record Line(String product, Money price, int quantity) {}

  /** A reduction, which is valid on its last day. */
  public record Coupon(int percent, LocalDate expires) {}

  /** What a rule prices. */
  public record Order(Tier tier, List<Line> lines, @Nullable Coupon coupon) {}

  static final String FIRST_RULE =
      """
      net = (for $order!lines | each (?line => $[$line!price * $line!quantity]) | sum)
      coupon = $[
        if ($order!coupon!expires ?? $today) < $today then 0
        else $order!coupon!percent ?? 0]
      percent = $[if $order!tier == 'GOLD' then (max $coupon 10) else $coupon]
      shipping = $[if $net >= 100 or $order!tier in [SILVER GOLD] then 0 else 4.90]
      round 2 $[$net * (1 - $percent / 100) + $shipping]
      """;

  private static final ScriptTypes TYPES =
      ScriptTypes.none()
          .withVariable("order", Order.class)
          .withVariable("today", LocalDate.class)
          .withResult(BigDecimal.class);

  private final Engine engine =
      Engine.builder()
          .adapter(Money.class, Money::amount)
          .limits(Limits.defaults().withSteps(100_000).withTimeout(Duration.ofSeconds(5)))
          .strict()
          .build();

  private volatile Script rule = engine.compile(FIRST_RULE);

  /** Puts a rule to use, unless it has problems. Returns those. */
  public List<MagritteException> save(String text) {
    Source source = Source.of("price.mag", text);
    try (Context context = engine.newContext()) {
      List<MagritteException> problems = context.check(source, TYPES);
      if (problems.isEmpty()) {
        rule = engine.compile(source);
      }
      return problems;
    }
  }

  /** Returns the price by the rule that was saved last. */
  public Money price(Order order, LocalDate today) {
    BigDecimal amount = rule.run(Map.of("order", order, "today", today)).as(BigDecimal.class);
    return new Money(amount.setScale(2, RoundingMode.HALF_UP));
  }

  /** Tries to save a rule with a slip in it, and prices an order. */
  public static void main(String[] args) {
    PricingRules rules = new PricingRules();
    for (MagritteException problem : rules.save(FIRST_RULE.replace("'GOLD'", "'GLOD'"))) {
      System.out.println(problem.getMessage());
    }
    Line tea = new Line("tea", new Money(new BigDecimal("19.99")), 3);
    Order order = new Order(Tier.GOLD, List.of(tea), null);
    System.out.println(rules.price(order, LocalDate.of(2025, 12, 24)).amount());
  }
}
