package dev.magritte.examples;

import com.formdev.flatlaf.FlatDarkLaf;
import com.formdev.flatlaf.FlatLaf;
import dev.magritte.Engine;
import dev.magritte.common.ScriptTypes;
import dev.magritte.console.ScriptConsole;
import java.awt.GraphicsEnvironment;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import javax.swing.JFrame;
import javax.swing.SwingUtilities;

/** A window in which a shop's staff query its orders. */
public final class OrderConsole {
  /** Where an order has got to. */
  public enum Status {
    OPEN,
    PAID,
    SHIPPED
  }

  /** What scripts query. It needs no annotation. */
  public record Order(
      String customer, String country, LocalDate due, BigDecimal net, Status status) {}

  static final List<Order> ORDERS =
      List.of(
          order("Atelier Nord", "BE", 14, "1285", Status.OPEN),
          order("Café Lumière", "FR", 9, "342", Status.OPEN),
          order("Hut & Schirm", "DE", 21, "96.00", Status.PAID),
          order("De Groene Appel", "NL", 17, "615", Status.OPEN),
          order("Pipa Rossa", "IT", 3, "48.90", Status.SHIPPED));

  static final String SCRIPT =
      """
      # Large orders that are still to be paid
      for $orders
        | filter (?o => $[$o!status == 'OPEN' and $o!net > 100])
        | sort-by field due
        | each (?o => { customer = $o!customer; due = $o!due; gross = (with-vat $o!net) })
        | to-table
      """;

  private OrderConsole() {}

  public static void main(String[] args) {
    if (GraphicsEnvironment.isHeadless()) {
      System.err.println("order-console: there is no display to open a window on");
      System.exit(2);
    }
    SwingUtilities.invokeLater(OrderConsole::open);
  }

  private static void open() {
    FlatLaf.setGlobalExtraDefaults(Map.of("@background", "#2b303b"));
    FlatDarkLaf.setup();
    Engine engine = engine();
    JFrame frame = new JFrame("Orders");
    ScriptTypes types = ScriptTypes.none().withVariable("orders", List.class, Order.class);
    ScriptConsole console = new ScriptConsole(engine, types);
    console.context().set("orders", ORDERS);
    frame.add(console);
    frame.pack();
    frame.setVisible(true);
    frame.setDefaultCloseOperation(JFrame.EXIT_ON_CLOSE);
    console.setScript(SCRIPT);
  }

  static Engine engine() {
    return Engine.builder()
        .function("with-vat", BigDecimal.class, net -> net.multiply(new BigDecimal("1.21")))
        .describe("with-vat", "`with-vat NET`\n\nOutputs a price with 21% VAT.")
        .build();
  }

  private static Order order(String customer, String country, int day, String net, Status status) {
    return new Order(customer, country, LocalDate.of(2027, 1, day), new BigDecimal(net), status);
  }
}
