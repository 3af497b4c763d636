package dev.magritte.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Named.named;

import com.google.common.collect.ForwardingMap;
import com.google.common.collect.ForwardingSet;
import com.google.common.collect.Maps;
import dev.magritte.Context;
import dev.magritte.Engine;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.CharBuffer;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.GregorianCalendar;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A host's set or map is asked for the likely forms of a key, and a large one is not searched. */
class HostKeysTest {
  private static final Instant START = Instant.parse("2024-01-31T10:00:00Z");
  private static final List<ZoneId> ZONES =
      List.of(ZoneId.of("Asia/Tokyo"), ZoneOffset.UTC, ZoneId.of("Europe/Paris"));

  record Code(String text) {}

  @ParameterizedTest
  @ValueSource(ints = {3, 100})
  void findsAMomentInTheFirstKeysZoneItsOwnOrUtc(int size) {
    List<Function<ZonedDateTime, Object>> types =
        List.of(moment -> moment, ZonedDateTime::toOffsetDateTime, GregorianCalendar::from);
    for (Function<ZonedDateTime, Object> type : types) {
      Map<Object, Integer> slots = new LinkedHashMap<>();
      for (int i = 0; i < size; i++) {
        slots.put(type.apply(START.plusSeconds(i).atZone(ZONES.get(i % 3))), i);
      }
      Engine engine =
          Engine.builder()
              .value("slots", slots)
              .value("taken", slots.keySet())
              .value("start", START)
              .build();

      assertThat(engine.eval("put $slots!$start $slots!'2024-01-31T10:00:01Z'").asList(int.class))
          .containsExactly(0, 1);
      assertThat(engine.eval("contains $start $taken").held()).isTrue();
      assertThat(engine.eval("contains 2024-01-31T05:00:01-05:00 $taken").held()).isTrue();
      assertThat(engine.eval("contains 2024-01-31T10:00:02Z $taken").succeeded())
          .isEqualTo(size == 3);
      assertThat(engine.eval("contains 2024-01-31T09:00:00Z $taken").succeeded()).isFalse();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 100})
  void findsWhatCountsAsTextAmongStrings(int size) {
    Set<String> codes = new HashSet<>();
    for (int i = 0; i < size; i++) {
      codes.add("c" + i);
    }
    Engine engine =
        Engine.builder()
            .adapter(Code.class, Code::text)
            .value("codes", codes)
            .value("sought", List.of(new Code("c1"), new Code("x"), CharBuffer.wrap("c2")))
            .build();

    assertThat(engine.eval("for $sought | filter (?c => contains $c $codes) | each str").values())
        .containsExactly("c1", "c2");
  }

  private static final class Bean {
    private final int id;

    Bean(int id) {
      this.id = id;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Bean bean && bean.id == id;
    }

    @Override
    public int hashCode() {
      return id;
    }
  }

  /** Counts the keys and entries that are visited, by whichever view. */
  private static final class Counted extends ForwardingMap<Object, Object> {
    private final Map<Object, Object> entries;
    private int visits;

    Counted(Map<Object, Object> entries) {
      this.entries = entries;
    }

    @Override
    protected Map<Object, Object> delegate() {
      return entries;
    }

    @Override
    public Set<Object> keySet() {
      return counted(entries.keySet());
    }

    @Override
    public Set<Entry<Object, Object>> entrySet() {
      return counted(entries.entrySet());
    }

    private <T> Set<T> counted(Set<T> view) {
      return new ForwardingSet<>() {
        @Override
        protected Set<T> delegate() {
          return view;
        }

        @Override
        public Iterator<T> iterator() {
          return view.stream().peek(each -> visits++).iterator();
        }

        @Override
        public Object[] toArray() {
          return standardToArray();
        }
      };
    }
  }

  static Stream<Named<IntFunction<Object>>> kindsOfKey() {
    return Stream.of(
        named("Integer", i -> i),
        named("Short", i -> (short) i),
        named("Double", i -> i + 0.5),
        named("String", i -> "k" + i),
        named("UUID", i -> new UUID(0, i)),
        named("enum", i -> List.of(Character.UnicodeScript.values()).get(i)),
        named("date", LocalDate::ofEpochDay),
        named("zoned", i -> START.plusSeconds(i).atZone(ZONES.get(i % 3))),
        named("decimal", i -> BigDecimal.valueOf(i * 10L, 2)),
        named("record", i -> new Code("c" + i)),
        named("bean", Bean::new),
        named("list", i -> List.of(i, 2)),
        named("mixed", i -> List.of(i, new Code("c" + i), "k" + i, new UUID(0, i)).get(i % 4)));
  }

  @ParameterizedTest
  @MethodSource("kindsOfKey")
  void noLookupSearchesALargeMap(IntFunction<Object> kind) {
    Map<Object, Object> hashed = new LinkedHashMap<>();
    hashed.put(null, -1);
    IntStream.range(0, 140).forEach(i -> hashed.put(kind.apply(i), i));
    List<Map<Object, Object>> maps = new ArrayList<>(List.of(hashed));
    if (kind.apply(1) instanceof Comparable) {
      maps.add(new TreeMap<>(Maps.filterKeys(hashed, Objects::nonNull)));
    }
    for (Map<Object, Object> entries : maps) {
      Counted map = new Counted(entries);
      Context context = Engine.builder().build().newContext();
      context.set("m", map);
      context.set("s", map.keySet());
      context.set("k", kind.apply(77));
      String hits = "put $m!$k (field $k $m); has $k $m && contains $k $s && $m!get $k";
      assertThat(context.eval(hits).values()).containsExactly(77L, 77L, 77L);
      for (Object absent :
          List.of(kind.apply(145), "x", -7, 0.25, List.of(), new Code(""), START.minusSeconds(1))) {
        context.set("no", absent);
        map.visits = 0;
        String misses =
            """
            has $no $m || contains $no $s || $[$no in $s] || put $[$m!$no ?? 'none']
            ({ x = _ } => put found; _ => put none) $m
            """;
        assertThat(context.eval(misses).values()).containsExactly("none", "none");
        if (entries == hashed) {
          assertThat(context.eval("$m!containsKey $no || $m!get $no; $m!remove $no").values())
              .containsExactly(null, null);
        }
        assertThatThrownBy(() -> context.eval("put $m!$no")).hasMessageContaining("no key");
        assertThat(map.visits).isLessThan(70);
      }
      assertThat(context.eval("has $nil $m && contains $nil $s && eq -1 $m!$nil").succeeded())
          .isEqualTo(entries == hashed);
      assertThat(context.eval("keys $m | each (?k => put $m!$k)").asList(int.class))
          .isEqualTo(List.copyOf(entries.values()));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 100})
  void aMapsOwnMethodsFindWhatItsKeysDo(int size) {
    Map<BigDecimal, Integer> prices = new HashMap<>();
    Map<List<Integer>, Integer> cells = new HashMap<>();
    for (int i = 0; i < size; i++) {
      prices.put(BigDecimal.valueOf(i * 150L, 2), i);
      cells.put(List.of(i, i), i);
    }
    Context context = Engine.builder().value("p", prices).value("c", cells).build().newContext();

    assertThat(context.eval("$p!get 1.5; $p!get 3; k = [2 2]; $c!get $k; put $c!$k").values())
        .containsExactly(1L, 2L, 2L, 2L);
    context.eval("$p!put 1.5 0; $c!put [0 1] 5");
    assertThat(prices).hasSize(size);
    assertThat(cells).containsKey(List.of(0, 1));
  }

  @Test
  void aNumeralFindsItsKeyInALargeMapOfAnyKindOfNumber() {
    List<IntFunction<Object>> kinds =
        List.of(
            i -> i,
            i -> (long) i,
            i -> (short) i,
            i -> (double) i,
            i -> BigInteger.valueOf(i),
            i -> BigDecimal.valueOf(i));
    for (IntFunction<Object> kind : kinds) {
      Map<Object, Object> map = new HashMap<>();
      for (int i = 0; i < 100; i++) {
        map.put(kind.apply(i), i);
      }
      try (Context own = Engine.builder().build().newContext()) {
        own.set("m", map);

        assertThat(
                own.eval(
                        """
                        put $m!'70'
                        size (pick [70 71] $m)
                        keys $m | each (?k => put $m!$k) | sum
                        entries $m | count
                        """)
                    .values())
            .as(kind.apply(0).getClass().getName())
            .containsExactly(70L, 2L, 4950L, 100L);
      }
    }
  }

  @Test
  void anAdapterDoesNotMergeKeysThatJavaTellsApart() {
    Map<Code, Integer> counts = new HashMap<>(Map.of(new Code("a"), 1));
    Engine.builder()
        .adapter(Code.class, code -> code.text().length())
        .value("m", counts)
        .value("b", new Code("b"))
        .build()
        .eval("$m!put $b 2");
    assertThat(counts).containsOnlyKeys(new Code("a"), new Code("b"));
  }

  @Test
  void enumMapsAndSetsTakeNamesEvenWhenEmpty() {
    Map<DayOfWeek, Object> first = new EnumMap<>(DayOfWeek.class);
    Map<DayOfWeek, Object> second = new EnumMap<>(DayOfWeek.class);
    Set<DayOfWeek> days = EnumSet.noneOf(DayOfWeek.class);
    Context context = Engine.builder().build().newContext();
    context.set("m", first);
    context.set("n", second);
    context.set("s", days);

    context.eval("$m!put MONDAY 2; $m!putIfAbsent friday MONDAY; $n!SUNDAY = 1; $s!add MONDAY");
    assertThat(first).isEqualTo(Map.of(DayOfWeek.MONDAY, 2L, DayOfWeek.FRIDAY, "MONDAY"));
    assertThat(second).containsOnlyKeys(DayOfWeek.SUNDAY);
    assertThat(days).containsExactly(DayOfWeek.MONDAY);
    assertThat(context.eval("$m!containsValue MONDAY && not $m!containsKey x").held()).isTrue();
    assertThatThrownBy(() -> context.eval("$m!put MONDYA 2")).hasMessageContaining("'MONDAY'");
  }
}
