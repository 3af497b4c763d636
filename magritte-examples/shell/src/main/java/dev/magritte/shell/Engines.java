package dev.magritte.shell;

import dev.magritte.Engine;
import dev.magritte.common.Limits;
import java.io.File;
import java.io.IOException;

/** Decides what a script may do. */
final class Engines {
  /** Far more than a sound script needs, yet a runaway meets them in seconds on any heap. */
  private static final Limits GENEROUS =
      Limits.none()
          .withProcesses(1_000_000)
          .withCollectionSize(50_000_000)
          .withStringLength(1_000_000_000)
          .withNumberDigits(2_000_000);

  /** Endless recursion must reach its limit soon, and before the heap is full. */
  private static final int DEEPEST = 2_000_000;

  private static final int HEAP_BYTES_PER_CALL = 700;

  private Engines() {}

  static Engine.Builder builder(Invocation invocation) throws IOException {
    Engine.Builder builder = Engine.builder().value("args", invocation.arguments());
    builder.describe("args", "The words that follow the script on the command line.");
    builder.onWarning(warning -> System.err.println(warning.message()));
    if (invocation.has(Flag.STRICT)) {
      builder.strict();
    }
    allowHttp(builder, invocation);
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
        .limits(GENEROUS.withCallDepth((int) depth));
  }

  private static void allowHttp(Engine.Builder builder, Invocation invocation) throws IOException {
    if (invocation.has(Flag.ALLOW_HTTP)) {
      builder.allowAllHttp();
    }
    for (String origin : invocation.origins()) {
      try {
        builder.allowHttp(origin);
      } catch (IllegalArgumentException noOrigin) {
        throw new IOException(Flag.ALLOW_HTTP.spelling + ": " + noOrigin.getMessage(), noOrigin);
      }
    }
  }
}
