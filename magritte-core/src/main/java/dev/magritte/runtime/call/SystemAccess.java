package dev.magritte.runtime.call;

import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Proc;
import org.jspecify.annotations.Nullable;

/** Files and programs, as far as the language itself refers to them. */
public interface SystemAccess {
  /** How a redirect uses a file. */
  enum Mode {
    READ,
    WRITE,
    APPEND
  }

  /** Returns the command that runs a program, or null if there is none of that name. */
  @Nullable Command program(Proc p, String name);

  /** Returns the channel for a redirect to a file. The caller registers with it at once. */
  Channel open(Proc p, String path, Mode mode);

  /**
   * Takes the channel that a hook has chosen for a redirect. A file that the hook opened will close
   * when the redirect ends, as one from {@link #open} does.
   */
  default void adopt(Channel channel) {}

  /** Returns the paths that match, at least one. */
  Object[] glob(Proc p, String pattern);
}
