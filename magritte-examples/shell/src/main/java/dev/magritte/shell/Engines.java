package dev.magritte.shell;

import dev.magritte.Engine;
import dev.magritte.common.Limits;
import java.io.File;

/** Decides what a script may do. */
final class Engines {
  /** Endless recursion must reach its limit soon, and before the heap is full. */
  private static final int DEEPEST = 2_000_000;

  private static final int HEAP_BYTES_PER_CALL = 700;

  private Engines() {}

  static Engine.Builder builder(Invocation invocation) {
    Engine.Builder builder = Engine.builder().value("args", invocation.arguments());
    if (invocation.has(Flag.SANDBOX)) {
      return builder;
    }
    for (File root : File.listRoots()) {
      builder.allowRead(root.toPath()).allowWrite(root.toPath());
    }
    long depth = Math.min(DEEPEST, Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_CALL);
    return builder
        .allowAllPrograms()
        .allowAllEnvironment()
        .limits(Limits.none().withCallDepth((int) depth));
  }
}
