package dev.magritte.value;

import static org.assertj.core.api.Assertions.assertThat;

import dev.magritte.Engine;
import java.nio.CharBuffer;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.GregorianCalendar;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A host's set or map gives the answer that {@code eq} would, whatever its size. */
class HostKeysTest {
  private static final Instant START = Instant.parse("2024-01-31T10:00:00Z");
  private static final List<ZoneId> ZONES =
      List.of(ZoneId.of("Asia/Tokyo"), ZoneId.of("Europe/Paris"));

  record Code(String text) {}

  @ParameterizedTest
  @ValueSource(ints = {3, 100})
  void findsAMomentInAnyZone(int size) {
    List<Function<ZonedDateTime, Object>> types =
        List.of(moment -> moment, ZonedDateTime::toOffsetDateTime, GregorianCalendar::from);
    for (Function<ZonedDateTime, Object> type : types) {
      Map<Object, Integer> slots = new HashMap<>();
      for (int i = 0; i < size; i++) {
        slots.put(type.apply(START.plusSeconds(i).atZone(ZONES.get(i % 2))), i);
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
}
