package dev.magritte.analysis.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.magritte.Context;
import dev.magritte.Engine;
import dev.magritte.common.MemberPolicy;
import dev.magritte.common.ScriptTypes;
import dev.magritte.common.Source;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

public class TypedCheckTest {
  public enum Status {
    OPEN,
    PAID
  }

  public record Item(String name, int quantity, Status status) {
    public boolean is(Status other) {
      return status == other;
    }
  }

  public record Page<T>(List<T> content) {}

  public record Money(BigDecimal amount) {}

  public sealed interface Payment {}

  public record Card(String holder) implements Payment {}

  public record Cash(int tendered) implements Payment {}

  public static class Customer {
    public String getFirstName() {
      return "Ada";
    }

    public Stream<Item> favourites(int most) {
      return Stream.of(TEA).limit(most);
    }
  }

  public static class Member extends Customer {
    public int getPoints() {
      return 3;
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // The check must see through arrays too.
  public record Order(
      Status status,
      List<Item> items,
      Item[] spares,
      Map<String, Item> byName,
      Set<Status> history,
      Optional<Item> gift,
      Page<Item> page,
      Customer customer,
      Payment payment,
      Money total,
      LocalDate due) {}

  private static final Item TEA = new Item("tea", 2, Status.PAID);
  private static final Order ORDER =
      new Order(
          Status.PAID,
          List.of(TEA),
          new Item[] {TEA},
          Map.of("tea", TEA),
          Set.of(Status.OPEN),
          Optional.of(TEA),
          new Page<>(List.of(TEA)),
          new Member(),
          new Card("Ada"),
          new Money(BigDecimal.TEN),
          LocalDate.of(2025, 1, 31));
  private static final ScriptTypes TYPES =
      ScriptTypes.none()
          .withVariable("order", Order.class)
          .withVariable("items", List.class, Item.class)
          .withVariable("anything", Object.class);

  private final List<String> warnings = new ArrayList<>();
  private final Engine.Builder builder =
      Engine.builder()
          .value("special", TEA)
          .adapter(Money.class, money -> Map.of("net", money.amount()))
          .onWarning(warning -> warnings.add(warning.reason()));

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      quoteCharacter = '`',
      textBlock =
          """
          put $order!staus ==> staus: Order has no member 'staus'; did you mean 'status'?
          put $ordr ==> $ordr: no variable named 'ordr'; did you mean 'order'?
          put $special!nme ==> nme: Item has no member 'nme'
          put $[$order!gift!colour ?? 1] ==> colour: Item has no member 'colour'
          put $items!0!nme ==> nme: Item has no member 'nme'
          put $order!spares!-1!nme ==> nme: Item
          put $order!byName!tea!nme ==> nme: Item
          put $order!customer!frstName ==> frstName: Customer has no member 'frstName'; did you mean 'firstName'?
          put $order!payment!iban ==> iban: Payment has no member 'iban'
          put $order!due!yaer ==> yaer: LocalDate has no member 'yaer'; did you mean 'year'?
          put ($order!due!plusDays 1)!yaer ==> yaer: LocalDate
          $order!due!plusDays ==> plusDays: 'plusDays' takes 1 argument, but got 0
          put $order!class ==> class: the host does not allow 'class' on Order
          o = $order; (f) = put $o!staus ==> staus: Order
          for $order!items | each (?i => put $i!quantty) ==> quantty: Item has no member 'quantty'; did you mean 'quantity'?
          for $items | filter (?i => $[%i!nme == 'x']) ==> nme: Item
          for $order!page!content | take 2 | sort-by field nme ==> nme: Item
          for $items | each field name | each (?n => $n!lenght) ==> lenght: String has no member 'lenght'
          put $order | each (?o => for $o!items) | reduce 0 (?sum ?i => add $sum $i!qty) ==> qty: Item
          all = (for $items | collect); put ...$all | any not (?i => $i!isFree) ==> isFree: Item
          $order!customer!favourites 3 | each field nme ==> nme: Item
          $[$order!status == 'PIAD'] ==> 'PIAD': Status has no constant 'PIAD'; did you mean 'PAID'?
          $[$order!status in [OPEN SHIPPED]] ==> SHIPPED: Status has no constant 'SHIPPED'; it has OPEN, PAID
          $['OPNE' in $order!history] ==> 'OPNE': Status
          $[$order!items!size > 3] ==> size: 'size' is a method of List<Item>; to call it, write ($order!items!size)
          $order!due!with-year 2025 | each field yaer ==> yaer: LocalDate
          $items!0!is PAYD ==> PAYD: Status
          put $order!status | each (OPNE => put 1; _ => put 2) ==> OPNE: Status
          ne PAYD $order!status ==> PAYD: Status
          for $items | each field status | filter not eq PAYD ==> PAYD: Status
          """)
  void reports(String script, String problem) {
    assertThat(problems(script, TYPES)).singleElement().asString().startsWith(problem);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "put $order!customer!first-name $order!by-name!tea!name $order!total!net $anything!name",
        "put $order!payment!holder ($order!payment!toString) ($items!size) ($order!byName!get tea)",
        "$[$order!status == 'PAID' and 'OPEN' in $order!history and $order!due < '2026-01-01']",
        "order = { other = 1 }; put $order!other",
        "x = $order; %x = { other = 1 }; put $x!other",
        "(show) = put $order!other; (order = { other = 1 }; show)",
        "o = { x = $order; (m) = put %x!other }; k = x; $o!$k = { other = 1 }; $o!m",
        "for $items | each (?i => { other = 1 }) | each field other",
        "put $order $items!0 | each (?x => has quantity $x && put $x!quantity)",
        "has colour $order && put $order!colour",
        "try (=> put $order!colour); try gt 1",
        "(each ?f) = $f { other = 1 }; for $items | each (?i => put $i!other)",
        "for $items | each (?a ?i => put $a!other $i!name) { other = 1 }",
        "k = name; put $items!0!$k ($items!0!name!length) ($items!0!quantity!toString)",
      })
  void acceptsWhatRuns(String script) {
    assertThat(problems(script, TYPES)).isEmpty();
    builder
        .build()
        .compile(script)
        .run(Map.of("order", ORDER, "items", List.of(TEA), "anything", TEA));
    assertThat(warnings).isEmpty();
  }

  @Test
  void whatASubclassMayHaveIsAWarningUnlessTheEngineIsStrict() {
    String script = "put $order!customer!points";

    assertThat(problems(script, TYPES)).isEmpty();
    assertThat(warnings).singleElement().asString().startsWith("Customer has no member 'points'");
    builder.strict();
    assertThat(problems(script + " [a, b]", TYPES))
        .extracting(problem -> problem.substring(0, problem.indexOf(':')))
        .containsExactly("points", "a,");
  }

  @Test
  void thePolicyDecidesWhichMembersThereAre() {
    builder.memberPolicy(MemberPolicy.defaults().deny(Item.class, "name"));

    assertThat(problems("put $special!name $special!nme", TYPES))
        .containsExactly(
            "name: the host does not allow 'name' on Item", "nme: Item has no member 'nme'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      quoteCharacter = '`',
      textBlock =
          """
          java.math.BigDecimal ==> true && put free !! put 4.90 ==> free: the script's result: expected BigDecimal
          java.math.BigDecimal ==> $[if $true then 1 else $order!status] ==> $order!status: the script's result
          java.math.BigDecimal ==> price = 5 ==> price = 5: the host expects BigDecimal, but the script outputs nothing
          java.math.BigDecimal ==> $[1 > 2] ==> $[1 > 2]: the host expects BigDecimal
          java.lang.Boolean ==> $[$items!0!quantity * 2] ==> $items!0!quantity * 2: the script's result
          java.lang.Integer ==> put 2.5 ==> 2.5: the script's result
          java.math.BigDecimal ==> n = 2; $[$n > 1]; put $items!0!quantity ==> fits
          java.math.BigDecimal ==> put '4.90' ==> fits
          java.lang.Boolean ==> $[$order!status == 'PAID'] ==> fits
          java.lang.Long ==> (__main__) = put 1 ==> fits
          java.util.List ==> put 1 a ==> fits
          """)
  void checksTheResult(Class<?> result, String script, String problem) {
    List<String> problems = problems(script, TYPES.withResult(result));

    if (problem.equals("fits")) {
      assertThat(problems).isEmpty();
      Map<String, Object> variables = Map.of("order", ORDER, "items", List.of(TEA));
      assertThat(builder.build().compileWithMain(Source.of(script)).run(variables).as(result))
          .isInstanceOf(result);
    } else {
      assertThat(problems).singleElement().asString().startsWith(problem);
    }
  }

  public record Verdict(int netPrice, Optional<String> note) {}

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      quoteCharacter = '`',
      textBlock =
          """
          put { netPrize = 1 } ==> has no place for the key 'netPrize'
          put { note = a } ==> needs the key 'net-price'
          true && put { net-price = 1 } !! put {} ==> needs the key 'net-price'
          put { net-price = 1 } ==> fits
          put { netPrice note = 1 a } ==> fits
          put { net-price = 1; net-price = 2 } ==> fits
          base = { net-price = 1 }; put { +$base; note = a } ==> fits
          """)
  void checksTheKeysOfARecordAsResult(String script, String problem) {
    List<String> problems = problems(script, TYPES.withResult(Verdict.class));

    if (problem.equals("fits")) {
      assertThat(problems).isEmpty();
      assertThat(builder.build().eval(script).as(Verdict.class).netPrice()).isPositive();
    } else {
      assertThat(problems).singleElement().asString().contains(problem);
    }
  }

  @Test
  void typeArgumentsMustFitTheirClass() {
    assertThatThrownBy(() -> TYPES.withVariable("m", Map.class, Item.class))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("$m: java.util.Map");
  }

  private List<String> problems(String script, ScriptTypes types) {
    try (Context context = builder.build().newContext()) {
      return context.check(Source.of(script), types).stream()
          .map(problem -> problem.location().text() + ": " + problem.reason())
          .toList();
    }
  }
}
