package dev.magritte.value;

import static dev.magritte.value.Samples.doubled;
import static dev.magritte.value.Samples.environment;
import static dev.magritte.value.Samples.nested;
import static dev.magritte.value.Samples.ring;
import static dev.magritte.value.Samples.vector;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class EqualityTest {
  @Test
  void numbersAreEqualByValue() {
    assertAlike(1L, new BigDecimal("1.00"));
    assertAlike(1L, 1.0);
    assertAlike(0L, -0.0);
    assertAlike(new BigDecimal("-0.10"), -0.1);
    assertAlike(BigInteger.TEN.pow(30), new BigDecimal("1e30"));
    assertAlike(new BigDecimal("1e1000000000"), new BigDecimal("10e999999999"));
    assertAlike(Double.NaN, Double.valueOf("NaN"));
    assertDifferent(9_007_199_254_740_993L, 9_007_199_254_740_992.0);
    assertDifferent(Long.MAX_VALUE, BigInteger.TWO.pow(63));
    assertDifferent(Double.NaN, 1L);
    assertDifferent(1L, "1");
  }

  @Property(seed = "1", tries = 300)
  void aNumberIsTheSameInEveryClass(@ForAll long whole, @ForAll double real) {
    assertAlike(whole, BigDecimal.valueOf(whole).setScale(3));
    assertAlike(real, BigDecimal.valueOf(real));
  }

  @Test
  void containersAreEqualByContent() {
    assertAlike(vector(1, vector("a")), List.of(1.0f, new char[] {'a'}));
    assertAlike(environment("a", 1, "b", 2), environment("b", 2.0, "a", 1));
    assertAlike(environment("a", vector(1)), Map.of("a", new int[] {1}));
    assertAlike(vector(LocalDate.of(2024, 1, 31)), vector(LocalDate.parse("2024-01-31")));
    assertDifferent(vector(1), vector(1, 2));
    assertDifferent(vector(), environment());
    assertDifferent(environment("a", null), environment("b", null));
  }

  @Test
  void inheritedKeysCount() {
    Environment child = environment("a", 1);
    child.addParent(environment("a", 0, "b", 2));
    assertAlike(child, environment("a", 1, "b", 2));
  }

  @Test
  void walksAMillionLevels() {
    assertAlikeInJavaToo(nested(1_000_000, 1L), nested(1_000_000, 1L));
    assertThat(Equality.equal(nested(1_000_000, 1L), nested(1_000_000, 2L))).isFalse();
  }

  @Test
  void walksSharedStructureOnce() {
    assertAlikeInJavaToo(doubled(200, "x"), doubled(200, "x"));
    assertDifferent(vector(doubled(200, "x"), 1), vector(doubled(200, "x"), 2));
  }

  @Test
  void cyclesAreEqualIfTheyUnfoldAlike() {
    assertAlikeInJavaToo(ring("a"), ring("a", "a", "a"));
    assertAlikeInJavaToo(ring("a", "b"), ring("a", "b", "a", "b"));
    assertDifferent(ring("a"), ring("a", "a", "b"));

    List<Object> list = new ArrayList<>();
    list.add(list);
    assertAlike(list, Vector.of(list));
  }

  private static void assertAlikeInJavaToo(Object one, Object other) {
    assertAlike(one, other);
    assertThat(one.equals(other)).isTrue();
    assertThat(one.hashCode()).isEqualTo(other.hashCode());
  }

  private static void assertAlike(Object one, Object other) {
    assertThat(Equality.equal(other, one)).isTrue();
    assertThat(Equality.hash(one)).isEqualTo(Equality.hash(other));
    assertThat(Equality.key(one)).isEqualTo(Equality.key(other));
  }

  private static void assertDifferent(Object one, Object other) {
    assertThat(Equality.equal(one, other)).isFalse();
    assertThat(Equality.equal(other, one)).isFalse();
    assertThat(Equality.key(one)).isNotEqualTo(Equality.key(other));
  }
}
