package dev.magritte.runtime.limit;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/** A realm and those of its parallel workers, which have one limit on memory. Thread-safe. */
public final class MemoryGroup implements Unmeasured {
  /** The sum of what each was last found to hold. */
  final AtomicLong held = new AtomicLong();

  private final AtomicInteger workers = new AtomicInteger();

  MemoryGroup() {}

  /** Returns how many workers' threads there are, those of nested fans included. */
  public AtomicInteger workers() {
    return workers;
  }
}
