package dev.magritte.runtime;

import dev.magritte.common.Limits;
import dev.magritte.runtime.clock.VirtualTime;
import dev.magritte.runtime.limit.Unmeasured;
import dev.magritte.value.HostTypes;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** What an engine gives all its realms. It is immutable and thread-safe. */
public interface Host extends Unmeasured {
  Limits limits();

  Tuning tuning();

  /** Returns where work that blocks is run. */
  Executor executor();

  /** Returns the time that scripts go by, or null if that is the real one. */
  default @Nullable VirtualTime virtualTime() {
    return null;
  }

  /** Reads the monotonic clock that scripts go by. */
  default long nanoTime() {
    VirtualTime virtual = virtualTime();
    return virtual == null ? System.nanoTime() : virtual.now();
  }

  default HostTypes hostTypes() {
    return HostTypes.NONE;
  }
}
