package dev.magritte.value;

import com.google.common.collect.MapMaker;
import dev.magritte.common.Limits;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.Set;

/**
 * Knows the decimals whose last zeros a script has asked for, as in a price of 10.50. It goes by
 * their identity, so that each is a plain {@code BigDecimal} to all other code and to the host.
 */
public final class FixedPlaces {
  /** About what it takes on the heap to know one. */
  public static final int BYTES_EACH = 56;

  private static volatile boolean isUsed;

  private FixedPlaces() {}

  /** Guava is slow to load, so the table is made for the first such number. */
  private static final class Table {
    static final Set<Object> NUMBERS =
        Collections.newSetFromMap(new MapMaker().weakKeys().makeMap());
  }

  /** Returns a number rounded or padded to exactly so many places, all of which print. */
  public static BigDecimal of(Object value, long places, RoundingMode mode, Limits limits) {
    Digits.require((double) places, limits);
    // A double that is rounded as a double may come back with other digits.
    BigDecimal exact = Digits.decimal(Numbers.of(value, limits), limits);
    BigDecimal scaled = Digits.decimal(Arithmetic.round(exact, places, mode, limits));
    scaled = scaled.setScale((int) places, RoundingMode.UNNECESSARY);
    Digits.require((double) Digits.written(scaled), limits);
    Work.spend(4 * Digits.written(scaled));
    BigInteger digits = scaled.unscaledValue();
    if (places == 0 || digits.mod(BigInteger.TEN).signum() != 0) {
      return scaled;
    }
    // It must be a new object, since Java shares small numbers and the argument may be this one.
    BigDecimal own =
        digits.bitLength() < Long.SIZE
            ? new BigDecimal(scaled.toString())
            : new BigDecimal(digits, scaled.scale());
    Table.NUMBERS.add(own);
    isUsed = true;
    return own;
  }

  public static boolean has(BigDecimal number) {
    return isUsed && Table.NUMBERS.contains(number);
  }
}
