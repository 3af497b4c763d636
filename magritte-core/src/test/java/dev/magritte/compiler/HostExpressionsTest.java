package dev.magritte.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.magritte.Engine;
import dev.magritte.Result;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Expressions over a host's own objects. */
public class HostExpressionsTest {
  public record Money(BigDecimal amount) {}

  public record Order(
      Money total, LocalDate due, Optional<String> note, Boolean paid, Order parent) {}

  private static final Engine ENGINE =
      Engine.builder().adapter(Money.class, Money::amount).strict().build();
  private static final Map<String, Object> VARIABLES =
      Map.of(
          "order",
          new Order(
              new Money(new BigDecimal("12.50")),
              LocalDate.of(2025, 1, 31),
              Optional.empty(),
              null,
              null),
          "ids",
          Set.of(1, 2),
          "codes",
          Set.of("7"),
          "days",
          List.of(DayOfWeek.FRIDAY),
          "rates",
          Map.of("DE", 19));

  @ParameterizedTest
  @ValueSource(
      strings = {
        "$order!total * 2 == 25 and $order!total == '12.5' and $order!total in ['12.50']",
        "$order!due > '2025-01-30' and ($order!due!plusDays -1) == '2025-01-30'",
        "$order!due!dayOfWeek in $days and 'FRIDAY' in $days and $order!due!dayOfWeek != 'MONDAY'",
        "2 in $ids and '2' in $ids and 7 in $codes and not 3 in $ids",
        "($order!note ?? 'none') == 'none' and ($order!note) == $nil and not ($order!paid ?? $false)",
        "($order!parent!parent!total ?? 0) == 0 and ($rates!FR ?? $rates!DE) == 19",
        "($rates!size) == 1 and ($days!size) == 1 and not ($days!isEmpty) and ($rates!containsKey DE)",
      })
  void holds(String test) {
    assertThat(run(test).held()).isTrue();
  }

  @Test
  void aMemberThatTheClassLacksAndANullTestAreCrashes() {
    assertThatThrownBy(() -> run("$order!nte ?? 1")).hasMessageContaining("did you mean 'note'");
    assertThatThrownBy(() -> run("not $order!paid")).hasMessageContaining("'not', got nil");
  }

  private static Result run(String expression) {
    return ENGINE.compile("$[" + expression + "]").run(VARIABLES);
  }
}
