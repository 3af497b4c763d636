package dev.magritte.benchmarks;

import dev.magritte.Context;
import dev.magritte.Engine;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;

/** Measures the heap that a parked process holds. */
final class Footprint {
  private static final int PROCESSES = 100_000;

  private Footprint() {}

  static long bytesOfParkedProcess() {
    try (Context context = Engine.builder().build().newContext()) {
      context.eval("c = (make-channel); (park ?n) = range $n | each (?i => & get < $c); park 1");
      long before = used();
      context.eval("park " + PROCESSES);
      long held = used() - before;
      Results.expect(PROCESSES + 1, context.snapshot().processes().size());
      return held / PROCESSES;
    }
  }

  private static long used() {
    MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
    memory.gc();
    return memory.getHeapMemoryUsage().getUsed();
  }
}
