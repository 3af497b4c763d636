package dev.magritte.value;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableList;
import java.math.BigDecimal;
import java.sql.Timestamp;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** The laws of equality and order, over Java's values and a script's together. */
@SuppressWarnings("JavaUtilDate") // Hosts have these.
class MixedValuesTest {
  private static Object sample(Random random, int kind) {
    int n = random.nextInt(3);
    Instant moment = Instant.parse("2024-01-31T23:30:00Z").plusNanos(n * 500_000L);
    LocalDate day = LocalDate.of(2024, 1, 9 + n);
    DayOfWeek weekday = DayOfWeek.of(3 + n);
    Duration time = Duration.ofMinutes(9 + n);
    List<Object> forms =
        switch (kind) {
          case 0 ->
              List.of(
                  n,
                  (double) n,
                  n + 0.5f,
                  BigDecimal.valueOf(n * 10L, 1),
                  new AtomicLong(n),
                  "" + n);
          case 1 ->
              List.of(
                  moment,
                  Date.from(moment),
                  Timestamp.from(moment),
                  moment.atOffset(ZoneOffset.ofHours(n)),
                  GregorianCalendar.from(moment.atZone(ZoneId.of("Asia/Tokyo"))),
                  moment.toString());
          case 2 -> List.of(day, java.sql.Date.valueOf(day), day.atStartOfDay(), day.toString());
          case 3 ->
              List.of(
                  weekday,
                  weekday.name(),
                  weekday.name().toLowerCase(Locale.ROOT),
                  Month.of(1 + n));
          case 4 -> List.of(time, time.toString(), new UUID(0, n), new UUID(0, n).toString());
          case 5 ->
              List.of(
                  Nil.NIL,
                  n == 0,
                  Set.of(n),
                  Map.of("a", n),
                  Environment.of(new String[] {"a"}, new Object[] {(long) n}));
          default -> {
            Object element = sample(random, kind - 6);
            yield List.of(Vector.of(element), ImmutableList.of(element), new Object[] {element});
          }
        };
    return Values.fromJava(forms.get(random.nextInt(forms.size())));
  }

  private static List<Object> samples() {
    Random random = new Random(12);
    return IntStream.range(0, 240).mapToObj(i -> sample(random, i % 12)).toList();
  }

  @Test
  void equalityIsSymmetricAndAgreesWithTheHash() {
    List<Object> values = samples();
    int acrossClasses = 0;
    for (Object a : values) {
      for (Object b : values) {
        boolean equal = Equality.equal(a, b);
        assertThat(Equality.equal(b, a)).as("%s and %s", a, b).isEqualTo(equal);
        // Only a constant's own name hashes as the constant does.
        if (equal && !Printer.brief(Vector.of(a, b)).contains("day")) {
          assertThat(Equality.hash(a)).as("%s and %s", a, b).isEqualTo(Equality.hash(b));
          acrossClasses += a.getClass() == b.getClass() ? 0 : 1;
        }
      }
    }
    assertThat(acrossClasses).isGreaterThan(200);
  }

  @Test
  void theOrderIsTransitiveAndAgreesWithEquality() {
    List<Object> values = samples();
    int size = values.size();
    @Nullable Integer[][] order = new Integer[size][size];
    for (int a = 0; a < size; a++) {
      for (int b = 0; b < size; b++) {
        order[a][b] = signOrNull(values.get(a), values.get(b));
      }
    }
    int chains = 0;
    for (int a = 0; a < size; a++) {
      for (int b = 0; b < size; b++) {
        Integer first = order[a][b];
        assertThat(order[b][a]).isEqualTo(first == null ? null : (Integer) (-first));
        if (first == null || first > 0) {
          continue;
        }
        assertThat(Equality.equal(values.get(a), values.get(b))).isEqualTo(first == 0);
        for (int c = 0; c < size; c++) {
          Integer second = order[b][c];
          if (second != null && second <= 0) {
            assertThat(order[a][c]).isEqualTo(Math.min(first, second));
            chains++;
          }
        }
      }
    }
    assertThat(chains).isGreaterThan(1000);
  }

  private static @Nullable Integer signOrNull(Object left, Object right) {
    try {
      return Integer.signum(Ordering.compare(left, right));
    } catch (Crash unordered) {
      return null;
    }
  }
}
