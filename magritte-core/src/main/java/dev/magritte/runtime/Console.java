package dev.magritte.runtime;

import dev.magritte.common.MagritteException;
import dev.magritte.runtime.limit.Unmeasured;
import dev.magritte.value.WorkerMark;
import java.io.Writer;
import org.jspecify.annotations.Nullable;

/** A realm's connections to whoever runs it. */
public interface Console extends Unmeasured {
  PerRealm<? extends Channel> input();

  /** Returns a channel that takes output without waiting, or null to keep output as the result. */
  default @Nullable PerRealm<? extends Channel> output() {
    return null;
  }

  /** Returns where {@code print} writes. It is flushed, and never closed. */
  Writer writer();

  /** Returns where programs' standard error goes. It is flushed, and never closed. */
  Writer errorWriter();

  /** Takes a crash that no process received. It must not throw. */
  void report(MagritteException error);

  default Observer[] observers() {
    return Observer.NONE;
  }

  /** Returns the realm's mark if it is a worker of a parallel fan. */
  default @Nullable WorkerMark workerMark() {
    return null;
  }
}
