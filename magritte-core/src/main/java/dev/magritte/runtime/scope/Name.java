package dev.magritte.runtime.scope;

import java.util.Collection;

/**
 * A variable's name, with its bits in a Bloom filter. Most searches among the callers are for a
 * name that none of them has, and a filter of their names ends those at once.
 */
public record Name(String text, long bits) {
  /** A filter leaves its lower bits free for other uses. */
  public static final int FIRST_BIT = 17;

  private static final int PLACES = Long.SIZE - FIRST_BIT;

  public static Name of(String text) {
    return new Name(text, bitsOf(text));
  }

  public static long bitsOf(String text) {
    int hash = (text.hashCode() * 0x9E3779B9) >>> 8;
    return (1L << (FIRST_BIT + hash % PLACES)) | (1L << (FIRST_BIT + hash / PLACES % PLACES));
  }

  public static long bitsOf(Collection<String> texts) {
    long bits = 0;
    for (String text : texts) {
      bits |= bitsOf(text);
    }
    return bits;
  }

  /** Returns false only if the filter surely does not hold this name. */
  public boolean mayBeIn(long filter) {
    return (filter & bits) == bits;
  }
}
