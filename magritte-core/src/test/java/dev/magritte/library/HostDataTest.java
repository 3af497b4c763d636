package dev.magritte.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.magritte.Engine;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.net.URI;
import java.nio.CharBuffer;
import java.nio.file.Path;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Year;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Date;
import java.util.EnumMap;
import java.util.GregorianCalendar;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The commands for rows, tables, money and dates, on a host's own objects. */
@SuppressWarnings("JavaUtilDate") // Hosts have such dates.
public class HostDataTest {
  private static final Engine ENGINE = Engine.builder().build();
  private static final ZoneId PARIS = ZoneId.of("Europe/Paris");

  public enum State {
    OPEN,
    PAID
  }

  public record Address(String city, Set<String> tags) {}

  public record Order(int customer, State state, @Nullable BigDecimal amount, LocalDate day) {}

  /** A bean with a getter that must not run unless its property is wanted. */
  public static final class Customer {
    public long getId() {
      return 1;
    }

    public Optional<String> getNickname() {
      return Optional.empty();
    }

    public Address getAddress() {
      return new Address("Oslo", Set.of("north"));
    }

    @SuppressWarnings("DoNotCallSuggester") // Only a script could call it.
    public String getSecret() {
      throw new IllegalStateException("it is not loaded");
    }
  }

  private static final List<Order> ORDERS =
      List.of(
          new Order(1, State.PAID, new BigDecimal("10.50"), LocalDate.of(2024, 1, 31)),
          new Order(2, State.OPEN, null, LocalDate.of(2024, 2, 1)),
          new Order(1, State.PAID, new BigDecimal("0.25"), LocalDate.of(2024, 1, 2)));

  private static @Nullable Object eval(String script, Object x) {
    return ENGINE.compile(script).run(Map.of("x", x, "orders", ORDERS)).value();
  }

  private static @Nullable Object printed(String script, Object x) {
    return eval("str [(" + script + ")]", x);
  }

  @Test
  void rowsOfABean() {
    Customer bean = new Customer();
    assertThat(printed("pick [id nickname] $x; field-or none nickname $x; field-or 0 age $x", bean))
        .isEqualTo("[{ id = 1; nickname = nil } none 0]");
    assertThat(printed("flatten-keys (omit [secret id nickname] $x)", bean))
        .isEqualTo("[{ address.city = Oslo; address.tags.0 = north }]");
    assertThat(printed("deep-merge { address = { city = Bergen } } (pick address $x)", bean))
        .isEqualTo("[{ address = { city = Bergen; tags = [north] } }]");
    assertThatThrownBy(() -> eval("remove-key id $x", bean))
        .hasMessageContaining("expected an environment or a map");
  }

  @Test
  void rowsOfAMapWhoseKeysAreNoStrings() {
    Map<State, Integer> counts = new EnumMap<>(Map.of(State.OPEN, 1, State.PAID, 2));
    assertThat(
            printed("entries $x; rename-keys { PAID = done } $x; omit $orders!1!state $x", counts))
        .isEqualTo("[[OPEN 1] [PAID 2] { OPEN = 1; done = 2 } { PAID = 2 }]");
    assertThat(printed("for $x | from-entries", counts.entrySet()))
        .isEqualTo("[{ OPEN = 1; PAID = 2 }]");
    eval("remove-key OPEN $x", counts);
    assertThat(counts).containsOnlyKeys(State.PAID);
    Map<Integer, String> byId = new HashMap<>(Map.of(7, "a", 8, "b"));
    eval("remove-key 7 $x", byId);
    assertThat(byId).containsOnlyKeys(8);
    assertThatThrownBy(() -> eval("remove-key a $x", Map.of("a", 1)))
        .hasMessageContaining("the host's map is read-only");
  }

  @Test
  void figuresKeepTheHostsTypes() {
    assertThat(
            eval("for $x | summarize state { s = [sum amount]; d = [max day] } | collect", ORDERS))
        .isEqualTo(
            List.of(
                Map.of("state", State.PAID, "s", new BigDecimal("10.75"), "d", ORDERS.get(0).day()),
                Map.of("state", State.OPEN, "s", 0L, "d", ORDERS.get(1).day())));
    assertThat(printed("for $x | pivot customer state count", ORDERS))
        .isEqualTo(
            "[{ customer = 1; PAID = 2; OPEN = nil } { customer = 2; PAID = nil; OPEN = 1 }]");
  }

  @Test
  void aMomentIsOneGroupWhateverItsType() {
    Instant noon = Instant.parse("2024-01-31T12:00:00Z");
    List<Object> moments = List.of(noon, Date.from(noon), noon.atZone(PARIS));
    assertThat(eval("for $x | each list | summarize 0 { n = count } | each field n", moments))
        .isEqualTo(3L);
  }

  @Test
  void textFromAFileJoinsTheHostsKeys() {
    String script =
        """
        put customer,state,day,note 1,PAID,2024-01-02,late | from-csv |
          join-rows { on = [customer state day] } $x | each field amount
        """;
    assertThat(eval(script, Set.copyOf(ORDERS))).isEqualTo(new BigDecimal("0.25"));
  }

  @Test
  void recordsSortAndPrint() {
    assertThat(eval("for $x | top-by 1 field day", ORDERS)).isSameAs(ORDERS.get(1));
    assertThat(eval("for $x | sort-by { nils = last } field amount | collect", ORDERS))
        .isEqualTo(List.of(ORDERS.get(2), ORDERS.get(0), ORDERS.get(1)));
    assertThat(eval("for $x | take 2 | to-table | collect", ORDERS))
        .isEqualTo(
            List.of(
                "customer  state  amount  day",
                "--------  -----  ------  ----------",
                "       1  PAID     10.5  2024-01-31",
                "       2  OPEN           2024-02-01"));
  }

  @Test
  void aScaleReachesJavaInAPlainBigDecimal() {
    assertThat(eval("with-scale 2 $x", 10))
        .isExactlyInstanceOf(BigDecimal.class)
        .isEqualTo(new BigDecimal("10.00"));
    assertThat(eval("with-scale { mode = $x } 0 2.5", RoundingMode.HALF_EVEN))
        .isEqualTo(new BigDecimal("2"));
    List<Object> kept = new ArrayList<>();
    eval("$x!add (with-scale 3 1.5)", kept);
    assertThat(kept).containsExactly(new BigDecimal("1.500"));
  }

  @ParameterizedTest
  @MethodSource("datesAndTheNextDay")
  void aDateKeepsItsType(Object date, Object next) {
    assertThat(eval("date-add 1 day $x", date)).isEqualTo(next).hasSameClassAs(next);
    assertThat(eval("date-diff days $x (date-add 1 day $x)", date)).isEqualTo(1L);
    assertThat(eval("date-start month $x", date)).hasSameClassAs(date).isNotEqualTo(date);
  }

  static List<Arguments> datesAndTheNextDay() {
    ZonedDateTime before = ZonedDateTime.of(2024, 3, 30, 12, 0, 0, 0, PARIS);
    ZonedDateTime after = before.plusHours(23);
    Instant start = before.toInstant();
    Instant end = start.plus(Duration.ofHours(24));
    return List.of(
        Arguments.of(before, after),
        Arguments.of(GregorianCalendar.from(before), GregorianCalendar.from(after)),
        Arguments.of(before.toLocalDate(), after.toLocalDate()),
        Arguments.of(before.toLocalDateTime(), after.toLocalDateTime()),
        Arguments.of(before.toOffsetDateTime(), end.atOffset(before.getOffset())),
        Arguments.of(start, end),
        Arguments.of(Date.from(start), Date.from(end)),
        Arguments.of(Timestamp.from(start), Timestamp.from(end)),
        Arguments.of(java.sql.Date.valueOf("2024-02-28"), java.sql.Date.valueOf("2024-02-29")));
  }

  @Test
  void aYearCountsInYears() {
    assertThat(eval("date-start year (date-add 2 years $x)", Year.of(2024)))
        .isEqualTo(Year.of(2026));
    assertThat(eval("date-diff years $x (date-add -3 years $x)", Year.of(2024))).isEqualTo(-3L);
  }

  @Test
  void aDayAnEnumOrAnIdNamesAFile() {
    UUID id = new UUID(1, 2);
    assertThat(eval("path-join ...$x", List.of(ORDERS.get(0).day(), State.PAID, id)))
        .isEqualTo(Path.of("2024-01-31", "PAID", id.toString()).toString());
    assertThatThrownBy(() -> eval("path-parts $x", URI.create("file:/a")))
        .hasMessageContaining("expected a name");
  }

  @Test
  void anEnumServesAsAnOptionsWord() {
    enum Place {
      LAST
    }
    assertThat(printed("put $nil 1 | sort { nils = $x }", Place.LAST)).isEqualTo("[1 nil]");
    assertThat(printed("flatten-keys { separator = $x } { a = [1] }", CharBuffer.wrap("_")))
        .isEqualTo("[{ a_0 = 1 }]");
  }

  @Test
  void theHostsZonesAndUnitsServe() {
    assertThat(eval("date-diff { zone = $x } hours 2024-03-31 2024-04-01", PARIS)).isEqualTo(23L);
    assertThat(eval("date-add 1 $x 2024-01-31", ChronoUnit.MONTHS)).isEqualTo("2024-02-29");
    assertThat(eval("date-diff days 2024-01-01 $x", ORDERS.get(0).day())).isEqualTo(30L);
  }
}
