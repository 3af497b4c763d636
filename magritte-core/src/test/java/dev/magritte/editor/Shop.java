package dev.magritte.editor;

import dev.magritte.Context;
import dev.magritte.EditorSupport;
import dev.magritte.Engine;
import dev.magritte.common.MemberPolicy;
import dev.magritte.common.ScriptFunction;
import dev.magritte.common.ScriptTypes;
import dev.magritte.common.Source;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A host with a domain model, and texts in which {@code ‸} marks the caret. */
@SuppressWarnings("DoNotCallSuggester") // They throw to show that nothing calls them.
public final class Shop {
  public enum Tier {
    GOLD,
    SILVER {}
  }

  public record Item(String product, BigDecimal unitPrice) {}

  public record Order(Tier tier, List<Item> items, Optional<Customer> customer, LocalDate due) {}

  /** Fails the test that reads it. */
  public static final class Customer {
    public String getName() {
      throw new AssertionError("a getter ran");
    }

    public String getSecret() {
      throw new AssertionError("a getter ran");
    }

    public void notifyOf(String text, int... days) {}

    @Override
    public String toString() {
      throw new AssertionError("toString ran");
    }
  }

  @ScriptFunction
  public Optional<Order> findOrder(long id) {
    throw new AssertionError("a function ran");
  }

  @ScriptFunction
  public Stream<Item> catalogue() {
    throw new AssertionError("a function ran");
  }

  static Engine.Builder engine() {
    return Engine.builder()
        .functions(new Shop())
        .describe("find-order", "Looks an order up.")
        .function("with-vat", BigDecimal.class, net -> net)
        .function("rebate", Tier.class, tier -> 1)
        .value("vip", new Customer())
        .allowClasses(LocalDate.class, Item.class, Tier.class)
        .memberPolicy(MemberPolicy.defaults().deny(Customer.class, "getSecret"));
  }

  static EditorSupport editor(Context context) {
    return EditorSupport.of(context, ScriptTypes.none().withVariable("order", Order.class));
  }

  /** {@code ⏎} is a line break. */
  static Source source(String marked) {
    return Source.of(marked.replace("‸", "").replace('⏎', '\n'));
  }

  static int caret(String marked) {
    return marked.indexOf('‸');
  }
}
