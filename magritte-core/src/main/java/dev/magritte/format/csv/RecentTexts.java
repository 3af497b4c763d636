package dev.magritte.format.csv;

import org.jspecify.annotations.Nullable;

/**
 * Gives the same string for a short field that recurs. Most columns have few distinct values, so
 * rows that are kept take far less memory, and a key's hash is worked out once.
 */
final class RecentTexts {
  private static final int SLOT_BITS = 14;
  private static final long MIXER = 0x9e3779b97f4a7c15L;
  private static final int MOST_LENGTH = 32;

  /** So many characters of Latin-1 fit two longs, after a bit that marks their start. */
  private static final int MOST_PACKED = 15;

  private static final int MOST_COLUMNS = 64;

  /** A column with more is given up, since it would only push out the texts of the others. */
  private static final int MOST_MISSES = 1 << (SLOT_BITS - 2);

  /** A small table would not repay the slots. */
  private static final int FIELDS_BEFORE_SHARING = 4096;

  private @Nullable String[] slots = {};

  /**
   * Two longs for each slot: its text if that fits, and otherwise a hash. To read the string itself
   * would miss the processor's cache twice.
   */
  private long[] marks = {};

  private int fields;

  /** For each column, by how much its new texts have lately outnumbered those that recurred. */
  private final int[] misses = new int[MOST_COLUMNS];

  String of(int column, char[] chars, int offset, int length) {
    boolean mayRecur = column < MOST_COLUMNS && misses[column] < MOST_MISSES;
    if (!mayRecur || length > MOST_LENGTH || (slots.length == 0 && !startsSharing())) {
      return new String(chars, offset, length);
    }
    long low = 1;
    long high = 0;
    int bits = 0;
    for (int i = offset; i < offset + length; i++) {
      high = (high << Byte.SIZE) | (low >>> (Long.SIZE - Byte.SIZE));
      low = (low << Byte.SIZE) | chars[i];
      bits |= chars[i];
    }
    boolean isPacked = length <= MOST_PACKED && bits <= 0xff;
    if (!isPacked) {
      low = hash(chars, offset, length);
      high = -1;
    }
    int slot = (int) (((high * MIXER + low) * MIXER) >>> (Long.SIZE - SLOT_BITS));
    String known = marks[2 * slot] == low && marks[2 * slot + 1] == high ? slots[slot] : null;
    if (known != null && (isPacked || spells(known, chars, offset, length))) {
      misses[column] = Math.max(0, misses[column] - 1);
      return known;
    }
    String text = new String(chars, offset, length);
    misses[column]++;
    slots[slot] = text;
    marks[2 * slot] = low;
    marks[2 * slot + 1] = high;
    return text;
  }

  private static int hash(char[] chars, int offset, int length) {
    int hash = 0;
    for (int i = 0; i < length; i++) {
      hash = 31 * hash + chars[offset + i];
    }
    return hash;
  }

  private boolean startsSharing() {
    if (++fields < FIELDS_BEFORE_SHARING) {
      return false;
    }
    slots = new String[1 << SLOT_BITS];
    marks = new long[2 * slots.length];
    return true;
  }

  private static boolean spells(String text, char[] chars, int offset, int length) {
    boolean same = text.length() == length;
    for (int i = 0; same && i < length; i++) {
      same = text.charAt(i) == chars[offset + i];
    }
    return same;
  }
}
