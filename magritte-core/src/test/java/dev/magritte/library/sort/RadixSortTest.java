package dev.magritte.library.sort;

import static org.assertj.core.api.Assertions.assertThat;

import dev.magritte.value.Ordering;
import dev.magritte.value.Vector;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RadixSortTest {
  private final Random random = new Random(5);

  private final List<Supplier<Object>> kinds =
      List.of(
          random::nextLong,
          random::nextGaussian,
          () -> (long) random.nextInt(5000) - 2500,
          oneOf(7L),
          oneOf(Long.MIN_VALUE, -1L, 0L, Long.MAX_VALUE),
          oneOf(-0.0, 0.0, -1.5, Double.MIN_VALUE, Double.NEGATIVE_INFINITY, Double.MAX_VALUE),
          oneOf("", "a", "ab", "B", "10", "9", "\uFFFD", "😀"));

  @Test
  void givesTheOrderOfAStableSortThatCompares() {
    for (Supplier<Object> first : kinds) {
      assertSortedAsByComparing(keys(first));
      for (Supplier<Object> second : kinds) {
        assertSortedAsByComparing(keys(() -> Vector.of(first.get(), second.get())));
      }
    }
  }

  @Test
  void leavesOtherKeysToBeCompared() {
    for (Supplier<Object> kind :
        List.of(
            oneOf(1L, 1.5),
            oneOf(1L, "1"),
            oneOf(1.5, Double.NaN),
            oneOf(BigDecimal.ONE),
            oneOf(Vector.of(1L), Vector.of(1L, 2L)),
            oneOf(Vector.of(1L, "a"), Vector.of(2L, 3L)),
            oneOf(Vector.of(1L), 1L))) {
      assertThat(RadixSort.order(keys(kind))).isNull();
    }
  }

  private static void assertSortedAsByComparing(Object[] keys) {
    int[] expected =
        IntStream.range(0, keys.length)
            .boxed()
            .sorted(Comparator.comparing(i -> keys[i], Ordering::compare))
            .mapToInt(i -> i)
            .toArray();
    assertThat(RadixSort.order(keys)).isEqualTo(expected);
  }

  private static Object[] keys(Supplier<Object> kind) {
    return Stream.generate(kind).limit(400).toArray();
  }

  private Supplier<Object> oneOf(Object... values) {
    return () -> values[random.nextInt(values.length)];
  }
}
