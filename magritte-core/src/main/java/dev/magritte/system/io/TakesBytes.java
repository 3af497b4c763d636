package dev.magritte.system.io;

import dev.magritte.runtime.Frame;
import org.jspecify.annotations.Nullable;

/**
 * Marks a frame that prefers bytes to lines. When it reads its input and a file or a program is at
 * the other end, the value that it gets is a {@link ByteSource}. It must close that, and then read
 * on: more values, another source, a crash or the end may follow.
 */
public interface TakesBytes {
  static boolean holdsFor(@Nullable Frame reader) {
    return reader instanceof TakesBytes taker && taker.takesBytes();
  }

  default boolean takesBytes() {
    return true;
  }
}
