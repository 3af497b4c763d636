package dev.magritte.library.sort;

import dev.magritte.value.Ordering;
import dev.magritte.value.Vector;
import dev.magritte.value.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Sorts by the commonest keys without comparing them: integers, doubles, texts that recur, and
 * short vectors that have one of these kinds at each index. Each key is first turned into integers
 * that are in the same {@link Ordering}. The sort is stable.
 */
final class RadixSort {
  private static final int FEWEST_KEYS = 256;
  private static final int MOST_COLUMNS = 8;
  private static final int DIGIT_BITS = 11;
  private static final int DIGITS = 1 << DIGIT_BITS;

  /** Stands in a table of texts. */
  private static final int BYTES_PER_TEXT = 64;

  private RadixSort() {}

  /** Returns the keys' indexes in ascending order, or null if the keys are not of those kinds. */
  static int @Nullable [] order(Object[] keys) {
    if (keys.length < FEWEST_KEYS) {
      return null;
    }
    Work.allocate(20L * keys.length);
    int[] order = new int[keys.length];
    Arrays.setAll(order, i -> i);
    if (!(keys[0] instanceof Vector first)) {
      // Ranking texts that seldom recur is a sort in itself.
      long[] codes = codes(keys, keys.length / 4);
      return codes == null ? null : sorted(order, codes);
    } else if (first.size() == 0 || first.size() > MOST_COLUMNS) {
      return null;
    }
    Object[] column = new Object[keys.length];
    for (int index = first.size() - 1; index >= 0; index--) {
      for (int i = 0; i < keys.length; i++) {
        Work.round(i);
        if (!(keys[i] instanceof Vector key) || key.size() != first.size()) {
          return null;
        }
        column[i] = key.at(index);
      }
      long[] codes = codes(column, keys.length);
      if (codes == null) {
        return null;
      }
      order = sorted(order, codes);
    }
    return order;
  }

  private static long @Nullable [] codes(Object[] values, int mostTexts) {
    if (values[0] instanceof String) {
      return ranks(values, mostTexts);
    }
    boolean areWhole = values[0] instanceof Long;
    long[] codes = new long[values.length];
    for (int i = 0; i < codes.length; i++) {
      Work.round(i);
      if (areWhole && values[i] instanceof Long whole) {
        codes[i] = whole;
      } else if (!areWhole && values[i] instanceof Double real && !real.isNaN()) {
        long magnitude = Double.doubleToLongBits(Math.abs(real));
        codes[i] = real < 0 ? -magnitude : magnitude;
      } else {
        return null;
      }
    }
    return codes;
  }

  private static long @Nullable [] ranks(Object[] values, int mostTexts) {
    Map<String, Integer> numbers = new HashMap<>();
    long[] codes = new long[values.length];
    for (int i = 0; i < codes.length; i++) {
      Work.round(i);
      if (!(values[i] instanceof String text) || numbers.size() > mostTexts) {
        return null;
      }
      Work.spend(text.length());
      Integer number = numbers.get(text);
      if (number == null) {
        Work.round(numbers.size(), BYTES_PER_TEXT);
        number = numbers.size();
        numbers.put(text, number);
      }
      codes[i] = number;
    }
    List<Map.Entry<String, Integer>> texts = new ArrayList<>(numbers.entrySet());
    texts.sort(Map.Entry.comparingByKey(new SortOrder()));
    int[] ranks = new int[texts.size()];
    for (int rank = 0; rank < ranks.length; rank++) {
      ranks[texts.get(rank).getValue()] = rank;
    }
    Arrays.setAll(codes, i -> ranks[(int) codes[i]]);
    return codes;
  }

  private static int[] sorted(int[] indexes, long[] codes) {
    long least = Long.MAX_VALUE;
    long most = Long.MIN_VALUE;
    for (long code : codes) {
      least = Math.min(least, code);
      most = Math.max(most, code);
    }
    // A difference may overflow, and is right when read as unsigned.
    int bits = Long.SIZE - Long.numberOfLeadingZeros(most - least);
    int[] from = indexes;
    int[] to = new int[from.length];
    for (int shift = 0; shift < bits; shift += DIGIT_BITS) {
      int[] starts = new int[DIGITS + 1];
      for (long code : codes) {
        starts[digit(code - least, shift) + 1]++;
      }
      for (int digit = 0; digit < DIGITS; digit++) {
        starts[digit + 1] += starts[digit];
      }
      for (int i = 0; i < from.length; i++) {
        Work.round(i);
        to[starts[digit(codes[from[i]] - least, shift)]++] = from[i];
      }
      int[] spare = from;
      from = to;
      to = spare;
    }
    return from;
  }

  private static int digit(long code, int shift) {
    return (int) (code >>> shift) & (DIGITS - 1);
  }
}
