package dev.magritte.runtime;

import dev.magritte.common.Limits;
import dev.magritte.runtime.limit.Unmeasured;
import dev.magritte.value.HostTypes;
import java.util.concurrent.Executor;

/** What an engine gives all its realms. It is immutable and thread-safe. */
public interface Host extends Unmeasured {
  Limits limits();

  Tuning tuning();

  /** Returns where work that blocks is run. */
  Executor executor();

  default HostTypes hostTypes() {
    return HostTypes.NONE;
  }
}
