package dev.magritte.host.member;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.FluentIterable;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableMultiset;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import dev.magritte.Engine;
import dev.magritte.common.Limits;
import dev.magritte.common.MemberPolicy;
import java.lang.reflect.Proxy;
import java.net.URI;
import java.nio.CharBuffer;
import java.nio.file.Path;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Calendar;
import java.util.Currency;
import java.util.Date;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.GregorianCalendar;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A host's ordinary values, as scripts read them. Each row is a script and its printed result. */
@Timeout(60)
@SuppressWarnings({"JavaUtilDate", "JdkObsolete"}) // Hosts have these types.
class JavaValuesTest {
  enum Status {
    OPEN,
    PAID {
      @Override
      boolean isSettled() {
        return true;
      }
    },
    ON_HOLD;

    boolean isSettled() {
      return false;
    }
  }

  enum Door {
    OPEN,
    GET
  }

  interface Identified {
    int id();
  }

  record Ticket(int id, Status status, @Nullable Boolean urgent, LocalDate due)
      implements Identified {}

  record Box<T>(T value, Optional<Boolean> sealed) {}

  public static class Task {
    public String title = "write";
    private final int priority = 2;

    public int getPriority() {
      return priority;
    }

    public int getxAxis() {
      return 3;
    }

    public Boolean getDone() {
      return false;
    }

    public Optional<Boolean> isLate() {
      return Optional.empty();
    }

    public boolean hasNote(String name) {
      return name.equals("todo");
    }

    public long twice(long n) {
      return 2 * n;
    }

    public long count() {
      return 0;
    }

    public String guava(ImmutableList<Integer> ids, ImmutableMap<Status, Integer> counts) {
      return ids.get(0).getClass().getSimpleName() + counts.get(Status.PAID);
    }

    public int states(EnumSet<Status> states) {
      return states.size();
    }

    public String dueAt(Date when) {
      return when.toInstant().toString();
    }

    public String onDay(java.sql.Date day) {
      return day.toString();
    }

    public String stamped(Timestamp when) {
      return when.toInstant().toString();
    }

    public int hourOf(Calendar when) {
      return when.get(Calendar.HOUR_OF_DAY);
    }
  }

  public static class Faulty {
    public int getId() {
      return 1;
    }

    public String getLines() {
      throw new IllegalStateException("not loaded");
    }
  }

  public interface Store<K> {
    int total(List<K> ids);
  }

  public interface Orders extends Store<Integer> {
    boolean anyPaid(Set<Status> states);

    int count(String... names);
  }

  public static class RealOrders implements Orders {
    @Override
    public int total(List<Integer> ids) {
      return ids.stream().mapToInt(id -> id).sum();
    }

    @Override
    public boolean anyPaid(Set<Status> states) {
      return states.contains(Status.PAID);
    }

    @Override
    public int count(String... names) {
      return names.length;
    }
  }

  /** Overrides as a generated subclass does, without the generic types. */
  public static class ErasedOrders extends RealOrders {
    @Override
    @SuppressWarnings({"rawtypes", "unchecked"})
    public boolean anyPaid(Set states) {
      return super.anyPaid(states);
    }
  }

  private static final Instant MOMENT = Instant.parse("2024-01-31T10:00:00Z");
  private static final LocalDate DAY = LocalDate.of(2024, 1, 31);

  private static Engine.Builder builder() {
    Ticket ticket = new Ticket(1, Status.PAID, false, DAY);
    Orders real = new RealOrders();
    return Engine.builder()
        .value("status", Status.PAID)
        .value("open", Status.OPEN)
        .value("door", Door.OPEN)
        .value("ticket", ticket)
        .value(
            "tickets", ImmutableList.of(ticket, new Ticket(2, Status.OPEN, true, DAY.plusDays(1))))
        .value("unsure", new Ticket(3, Status.OPEN, null, DAY))
        .value("box", new Box<>(false, Optional.of(false)))
        .value("day", DAY)
        .value("sqlDay", java.sql.Date.valueOf(DAY))
        .value("moment", MOMENT)
        .value("paris", MOMENT.atZone(ZoneId.of("Europe/Paris")))
        .value("calendar", GregorianCalendar.from(MOMENT.atZone(ZoneId.of("Asia/Tokyo"))))
        .value("date", Date.from(MOMENT))
        .value("stamp", Timestamp.from(MOMENT))
        .value("wait", Duration.ofMinutes(10))
        .value("home", URI.create("https://example.org/a"))
        .value("roles", new LinkedHashSet<>(List.of("admin", "user")))
        .value("states", ImmutableSet.of(Status.PAID))
        .value("amounts", new TreeMap<>(Map.of("a", 1, "b", 2)).values())
        .value("naturals", (Iterable<Integer>) () -> Stream.iterate(0, n -> n + 1).iterator())
        .value("pair", Iterables.concat(List.of(1), List.of(2)))
        .value("path", Path.of("a", "b"))
        .value("id", new UUID(0, 1))
        .value("owners", new HashMap<>(Map.of(new UUID(0, 1), "first")))
        .value("names", ImmutableMap.of(1, "one"))
        .value("doors", new EnumMap<>(Map.of(Door.GET, 1, Door.OPEN, 2)))
        .value("byTicket", Map.of(ticket, "mine"))
        .value("euro", Currency.getInstance("EUR"))
        .value("word", CharBuffer.wrap("tea"))
        .value("bag", ImmutableMultiset.of(1, 1))
        .value("hits", new AtomicLong(4))
        .value("task", new Task())
        .value("faulty", new Faulty())
        .value("erased", new ErasedOrders())
        .value(
            "orders",
            Proxy.newProxyInstance(
                Orders.class.getClassLoader(),
                new Class<?>[] {Orders.class},
                (proxy, method, args) -> method.invoke(real, args)));
  }

  private static final Engine ENGINE = builder().build();

  @ParameterizedTest
  @CsvSource(
      delimiterString = " -> ",
      quoteCharacter = '`',
      textBlock =
          """
          eq PAID $status && eq $status paid -> true
          ne PAID $status -> false
          eq Bogus $status || eq $door $open -> false
          gt OPEN $status && lt on-hold $status -> true
          contains $status [OPEN PAID] && contains PAID $states -> true
          eq [PAID 1] [$status 1] -> true
          (rate PAID) = put 1; (rate _) = put 0; rate $status -> 1
          rates = { PAID = 5 }; has $status $rates && put $rates!$status -> 5
          put OPEN $open $door $open | distinct | count -> 2
          put $status ON_HOLD OPEN | sort | each str -> [OPEN, PAID, ON_HOLD]
          eq 2024-01-31 $day && lt 2025-01-01 $day -> true
          eq soon $day -> false
          $day!isAfter 2024-01-01 -> true
          $day!plus P1D; $day!plus 1 weeks -> [2024-02-01, 2024-02-07]
          max 2023-05-05 $day 2024-01-01 -> 2024-01-31
          gt PT9M $wait && gt 599 $wait && eq PT600S $wait -> true
          eq https://example.org/a $home -> true
          eq 00000000-0000-0000-0000-000000000001 $id -> true
          starts-with 0000 $id -> true
          lt (now) $moment && lt (now) $date -> true
          eq $date $stamp && eq $stamp $date && eq $moment $date -> true
          eq $paris $calendar && eq 2024-01-31T11:00+01:00 $stamp -> true
          put $date $stamp $moment $paris $calendar | distinct | count -> 1
          eq $sqlDay $day && eq 2024-01-31 $sqlDay -> true
          str $date " " $calendar -> 2024-01-31T10:00:00Z 2024-01-31T19:00+09:00
          $task!dueAt 2027-01-01T00:00:00Z -> 2027-01-01T00:00:00Z
          $task!dueAt $paris; $task!stamped $date -> [2024-01-31T10:00:00Z, 2024-01-31T10:00:00Z]
          $task!onDay $day; $task!onDay 2024-02-01 -> [2024-01-31, 2024-02-01]
          $task!hourOf $paris -> 11
          $moment!isBefore $date || $day!isAfter $sqlDay -> false
          add 1 $hits -> 5
          eq 4 $hits && gt 3 $hits && put (type $hits) ($hits!get) ($task!twice $hits) -> [number, 4, 8]
          put 5 $hits 3 | sort | each str -> [3, 4, 5]
          $ticket!urgent && put yes !! put no -> no
          for $tickets | filter (?t => $t!urgent) | each field id -> 2
          $task!done || $task!getDone || $box!sealed || $box!value -> false
          put $ticket!urgent $unsure!urgent -> [false, null]
          not $task!hasNote x -> true
          put 1 2 | each $task!twice -> [2, 4]
          not $roles!isEmpty && not $names!containsKey 2 && $names!containsKey 1 -> true
          contains admin $roles -> true
          put (size $roles) (join + $roles) ...$roles -> [2, admin+user, admin, user]
          put (nth -1 $roles) (append guest $roles) -> [user, [admin, user, guest]]
          for $amounts | sum -> 3
          for $naturals | take 2 -> [0, 1]
          contains 2 $pair && put (size $pair) ...$pair -> [2, 1, 2]
          put $roles $path | flatten | count -> 3
          keys $ticket -> [id, status, urgent, due]
          keys $task -> [title, priority, done, late, xAxis]
          has due $ticket && has lines $faulty && not has count $task -> true
          for $tickets | each ({ status = OPEN; id = ?id } => put $id; _ => true) -> 2
          ({ id = ?id } => put $id) $faulty -> 1
          for ($names!entrySet) | each ({ key = ?k; value = ?v } => put $k $v) -> [1, one]
          put $task!xAxis $task!x-axis -> [3, 3]
          put $owners!$id $byTicket!$ticket $doors!open $names!1 -> [first, mine, 2, one]
          $doors!get OPEN; $names!get 1; $owners!get (str $id) -> [2, one, first]
          format-date yyyy $date; format-date HH $calendar; format-date dd $sqlDay -> [2024, 19, 31]
          put [$stamp $hits $roles] | to-json -> ["2024-01-31T10:00:00Z",4,["admin","user"]]
          put $unsure | to-json -> {"id":3,"status":"OPEN","urgent":null,"due":"2024-01-31"}
          put $ticket | to-json -> {"id":1,"status":"PAID","urgent":false,"due":"2024-01-31"}
          put $task | to-json -> {"title":"write","priority":2,"done":false,"late":null,"xAxis":3}
          put $ticket | to-csv -> [id,status,urgent,due, 1,PAID,false,2024-01-31]
          put $roles [$hits $date] | to-csv -> [admin,user, 4,2024-01-31T10:00:00Z]
          $task!guava [1] { paid = 2 }; $task!states [OPEN]; $task!states [] -> [Integer2, 1, 0]
          $orders!total $pair; $bag!count 1 -> [3, 2]
          eq EUR $euro && ne XY $euro && eq tea $word && eq $word tea -> true
          field id (append { id = 8 } $ticket) -> 8
          $orders!total [1 2] -> 3
          $orders!anyPaid [PAID] && $erased!anyPaid [PAID] -> true
          $orders!count a b c -> 3
          """)
  void gives(String script, String result) {
    assertThat(String.valueOf(ENGINE.eval(script).value())).isEqualTo(result);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " -> ",
      quoteCharacter = '`',
      textBlock =
          """
          lt soon $day -> the text is no LocalDate
          lt 2025-01-01 $date -> the text is no Date: a moment has a date, a time and an offset
          put $status bogus | sort -> the text is no Status
          lt $day $moment -> cannot order
          $task!dueAt 2027-01-01T00:00:00 -> a date, a time and an offset
          $task!dueAt 2027-01-01T00:00:00.000001Z -> without loss
          $unsure!urgent && put yes -> 'urgent' is null
          $task!late && put yes -> 'late' is null
          eq 0 $task!count -> 'count' is a method
          put $task!count -> 'count' is a method
          str $task!count -> 'count' is a method
          $roles!add $task!count -> 'count' is a method
          field twice $task -> 'twice' is a method
          put $names!size -> no key 'size'
          ({ lines = _ } => true) $faulty -> 'lines' threw java.lang.IllegalStateException
          $task!guava [$nil] {} -> refused its values
          $task!states [OPEN OPEN] -> would lose the second
          keys $day -> expected an environment
          for $path -> expected a vector
          """)
  void crashes(String script, String reason) {
    assertThatThrownBy(() -> ENGINE.eval(script)).hasMessageContaining(reason);
  }

  @Test
  void aHotPatternStillReadsRecords() {
    String script = "(id-of { id = ?id }) = put $id; repeat 50000 $ticket | each id-of | sum";
    assertThat(ENGINE.eval(script).value()).isEqualTo(50_000L);
  }

  @Test
  void anEndlessIterableMeetsTheSizeLimit() {
    Engine small = builder().limits(Limits.defaults().withCollectionSize(100)).build();
    assertThatThrownBy(() -> small.eval("put ...$naturals"))
        .hasMessageContaining("collection size");
  }

  @Test
  void thePolicyGovernsDataToo() {
    MemberPolicy policy =
        MemberPolicy.defaults().deny(Ticket.class, "due").deny(FluentIterable.class);
    Engine engine = builder().memberPolicy(policy).build();
    assertThat(engine.eval("keys $ticket").values()).containsExactly("id", "status", "urgent");
    assertThat(engine.eval("has due $ticket || ({ due = _ } => true; _ => false) $ticket").value())
        .isEqualTo(false);
    assertThatThrownBy(() -> engine.eval("for $pair")).hasMessageContaining("expected a vector");
  }

  @Test
  void aLargeMapMayChangeItsTypeOfKey() {
    Map<Object, Object> map = new HashMap<>();
    Engine engine = Engine.builder().value("m", map).build();
    IntStream.range(0, 5000).forEach(i -> map.put((short) i, i));
    assertThat(engine.eval("put $m!7").value()).isEqualTo(7L);
    map.clear();
    IntStream.range(0, 5000).forEach(i -> map.put(DAY.plusDays(i), i));
    assertThat(engine.eval("put $m!2024-02-01").value()).isEqualTo(1L);
  }

  @Test
  void aNewKeyGetsTheTypeOfTheOthers() {
    Map<Status, Object> counts = new HashMap<>(Map.of(Status.OPEN, 1L));
    Map<Object, Object> empty = new HashMap<>();
    builder().value("m", counts).value("e", empty).build().eval("$m!PAID = 2; $e!$day = 3");
    assertThat(counts).containsOnlyKeys(Status.OPEN, Status.PAID);
    assertThat(empty).containsOnlyKeys(DAY);
  }
}
