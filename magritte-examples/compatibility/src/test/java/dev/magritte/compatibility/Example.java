package dev.magritte.compatibility;

import java.io.IOException;
import java.nio.file.Path;

/** Released code that states its own result. */
interface Example {
  /** Returns the name by which {@code corrections.txt} lists it. */
  String name();

  /** Runs it on today's engine, and throws {@link AssertionError} if the result differs. */
  void check(Path folder) throws IOException;
}
