package dev.magritte.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

class OrderConsoleTest {
  @Test
  void itsScriptListsTheLargeOpenOrders() {
    Map<String, Object> variables = Map.of("orders", OrderConsole.ORDERS);

    assertThat(OrderConsole.engine().compile(OrderConsole.SCRIPT).run(variables).values())
        .containsExactly(
            "customer         due           gross",
            "---------------  ----------  -------",
            "Café Lumière     2027-01-09   413.82",
            "Atelier Nord     2027-01-14  1554.85",
            "De Groene Appel  2027-01-17   744.15");
  }
}
