package dev.magritte.value;

import dev.magritte.common.Limits;

/** Thrown when a script passes one of its limits. It ends the evaluation: nothing catches it. */
public class OverLimit extends Crash {
  private static final long serialVersionUID = 1;

  /** Takes the limit's name as users know it, such as "call depth", and its value with a unit. */
  public OverLimit(String limit, Object allowed) {
    super("the " + limit + " limit of " + allowed + " was exceeded");
  }

  protected OverLimit(String reason) {
    super(reason);
  }

  /** Throws unless a collection may have this many values. */
  public static void checkSize(long size, Limits limits) {
    if (size > limits.collectionSize()) {
      throw new OverLimit("collection size", limits.collectionSize());
    }
  }

  /** Throws unless a string may have this many characters. */
  public static void checkLength(long length, Limits limits) {
    if (length > limits.stringLength()) {
      throw new OverLimit("string length", limits.stringLength());
    }
  }

  public static OverLimit ofMemory(long limit) {
    return new OverLimit(
        "memory", limit % (1 << 20) == 0 ? (limit >> 20) + " MB" : limit + " bytes");
  }
}
