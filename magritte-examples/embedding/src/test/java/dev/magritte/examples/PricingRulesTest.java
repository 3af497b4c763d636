package dev.magritte.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.magritte.common.MagritteException;
import dev.magritte.examples.PricingRules.Coupon;
import dev.magritte.examples.PricingRules.Line;
import dev.magritte.examples.PricingRules.Money;
import dev.magritte.examples.PricingRules.Order;
import dev.magritte.examples.PricingRules.Tier;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PricingRulesTest {
  private static final LocalDate TODAY = LocalDate.of(2025, 12, 24);
  private static final Order PLAIN = order(Tier.BASIC, 1, null);

  private final PricingRules rules = new PricingRules();

  @ParameterizedTest
  @CsvSource({
    "BASIC,  3,   ,           , 64.87",
    "BASIC,  6,   ,           , 119.94",
    "SILVER, 3,   ,           , 59.97",
    "GOLD,   3,   ,           , 53.97",
    "GOLD,   3, 25, 2025-12-24, 44.98",
    "GOLD,   3, 25, 2025-12-23, 53.97",
    "BASIC,  1,  5, 2026-01-01, 23.89",
  })
  void prices(Tier tier, int quantity, Integer percent, LocalDate expires, BigDecimal price) {
    Order order = order(tier, quantity, percent == null ? null : new Coupon(percent, expires));

    assertThat(rules.save(PricingRules.FIRST_RULE)).isEmpty();
    assertThat(rules.price(order, TODAY).amount()).isEqualTo(price);
  }

  @Test
  void eachSlipOfTheGuideIsRefusedAndTheOldRuleStays() throws IOException {
    String guide = Files.readString(Path.of("../../docs/rules.md"));
    List<MatchResult> slips =
        Pattern.compile("(?m)^\\| `(.*)` \\| `(.*)` \\|$")
            .matcher(guide.substring(guide.indexOf("| The author writes")))
            .results()
            .toList();

    assertThat(slips).isNotEmpty();
    for (MatchResult slip : slips) {
      assertThat(rules.save(slip.group(1).replace("\\|", "|")))
          .singleElement()
          .satisfies(problem -> assertThat(problem.reason()).contains(slip.group(2)));
    }
    assertThat(rules.price(PLAIN, TODAY).amount()).isEqualTo("24.89");
  }

  @Test
  void aSavedRuleTakesOverAndIsHeldToTheLimits() {
    assertThat(rules.save("put 1")).isEmpty();
    assertThat(rules.price(PLAIN, TODAY).amount()).isEqualTo("1.00");

    assertThat(rules.save("count-forever | sum")).isEmpty();
    assertThatThrownBy(() -> rules.price(PLAIN, TODAY))
        .isInstanceOf(MagritteException.class)
        .hasMessageContaining("step");
  }

  private static Order order(Tier tier, int quantity, Coupon coupon) {
    Line tea = new Line("tea", new Money(new BigDecimal("19.99")), quantity);
    return new Order(tier, List.of(tea), coupon);
  }
}
