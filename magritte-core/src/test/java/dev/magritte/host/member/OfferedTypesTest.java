package dev.magritte.host.member;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.magritte.Engine;
import dev.magritte.common.MemberPolicy;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Classes that a host offers, and types that it teaches. */
@Timeout(60)
class OfferedTypesTest {
  public static class Refusal extends RuntimeException {
    public static final int RETRIES = 3;
    private static final long serialVersionUID = 1;

    public Refusal(String code) {
      super(code);
    }

    public Refusal(String code, int attempt) {
      super(code + attempt);
    }

    public static Class<?> kind() {
      return Refusal.class;
    }
  }

  record Money(BigDecimal amount, String currency) {}

  /** Stands for a library's tree, which has its own interface to its content. */
  public static class Tree {
    final Object content;

    Tree(Object content) {
      this.content = content;
    }

    public String describe() {
      return "a tree";
    }
  }

  private static final Engine OFFERING =
      Engine.builder()
          .allowClasses(
              Refusal.class, LocalDate.class, DayOfWeek.class, BigDecimal.class, Math.class)
          .allowClasses(Refusal.class)
          .memberPolicy(MemberPolicy.defaults().deny(Math.class, "random"))
          .build();

  @Test
  void anOfferedClassHasConstructorsStaticMethodsAndConstants() {
    assertThat(
            OFFERING
                .eval("$LocalDate!of 2024 1 31; put $DayOfWeek!MONDAY $Refusal!RETRIES")
                .values())
        .containsExactly(LocalDate.of(2024, 1, 31), DayOfWeek.MONDAY, 3L);
    assertThat(OFFERING.eval("$BigDecimal!new '1.50'; put -1 | each $Math!abs").values())
        .containsExactly(new BigDecimal("1.50"), 1L);
    assertThat(OFFERING.eval("Refusal late 2").as(Refusal.class)).hasMessage("late2");
  }

  @Test
  void oneCallSiteServesSeveralClasses() {
    String script =
        "(parse ?c ?text) = $c!valueOf $text; range 20000 | each (_ => parse $DayOfWeek MONDAY; parse $BigDecimal 1) | last 2";
    assertThat(OFFERING.eval(script).values()).containsExactly(DayOfWeek.MONDAY, BigDecimal.ONE);
  }

  @Test
  void aThrownExceptionIsTheDirectCause() {
    assertThatThrownBy(() -> OFFERING.eval("put 1 | each (_ => throw ($Refusal!new late)) | drain"))
        .cause()
        .isExactlyInstanceOf(Refusal.class)
        .hasMessage("late");
    assertThat(OFFERING.eval("catch (?e => put $e!value!message) throw (Refusal late)").value())
        .isEqualTo("late");
  }

  @Test
  void whatThePolicyHidesOrDeniesStaysSo() {
    assertThatThrownBy(() -> Engine.builder().build().eval("$Math!abs 1"))
        .hasMessageContaining("Math");
    assertThatThrownBy(() -> Engine.builder().allowClasses(System.class, int.class).build())
        .hasMessageContainingAll("java.lang.System cannot be offered", "int is not a class");
    assertThatThrownBy(() -> OFFERING.eval("$Math!random")).hasMessageContaining("does not allow");
    assertThatThrownBy(() -> OFFERING.eval("$Refusal!kind")).hasMessageContaining("does not allow");
    assertThatThrownBy(() -> OFFERING.eval("$Math!getClass")).hasMessageContaining("no member");
    assertThatThrownBy(() -> OFFERING.eval("Math")).hasMessageContaining("no public constructor");
    assertThatThrownBy(() -> OFFERING.eval("$Refusal!RETRIES = 1"))
        .hasMessageContaining("read-only");
  }

  @Test
  void aTaughtNumberComputesAndStaysItself() {
    Money price = new Money(new BigDecimal("2.50"), "USD");
    Engine engine =
        Engine.builder()
            .adapter(
                Money.class, Money::amount, n -> new Money(new BigDecimal(n.toString()), "EUR"))
            .value("price", price)
            .function("currency", Money.class, Money::currency)
            .function("half", double.class, n -> n / 2)
            .build();
    String script =
        "gt 2 $price && eq 2.5 $price && put (str (mul 2 $price)) (type $price) $price!currency";
    assertThat(engine.eval(script).values()).containsExactly("5", "number", "USD");
    assertThat(engine.eval("currency $price; currency 3; half $price; max 1 $price").values())
        .containsExactly("USD", "EUR", 1.25, price);
    assertThatThrownBy(() -> engine.eval("currency lots"))
        .hasMessageContaining("'Money adapter' threw");
  }

  @Test
  void aTaughtTreeIsData() {
    Tree items = new Tree(List.of(new Tree(1), new Tree(2)));
    Engine engine =
        Engine.builder()
            .adapter(Tree.class, tree -> tree.content)
            .value("t", new Tree(Map.of("items", items)))
            .build();
    assertThat(
            engine
                .eval("keys $t; for $t!items | sum; str $t!items!-1; $t!describe; repr $t")
                .values())
        .containsExactly("items", 3L, "2", "a tree", "{ items = [1 2] }");
    assertThat(engine.eval("eq { items = [1 2] } $t && ({ items = ?i } => size $i) $t").value())
        .isEqualTo(2L);
    assertThatThrownBy(() -> engine.eval("put $t!other")).hasMessageContaining("no key 'other'");
    assertThatThrownBy(() -> Engine.builder().adapter(String.class, text -> 1).build())
        .hasMessageContaining("data to scripts already");
  }
}
