package dev.magritte.runtime;

import dev.magritte.common.MagritteException;
import dev.magritte.runtime.limit.Unmeasured;
import dev.magritte.value.WorkerMark;
import org.jspecify.annotations.Nullable;

/** A realm's connections to whoever runs it. */
public interface Console extends Unmeasured {
  PerRealm<? extends Channel> input();

  /** Returns a channel that takes output without waiting, or null to keep output as the result. */
  default @Nullable PerRealm<? extends Channel> output() {
    return null;
  }

  /** Writes and flushes what {@code print} gives, or crashes. For "" it only flushes. */
  void print(String text);

  /** Writes and flushes a part of a program's standard error. It must not throw. */
  void printError(String text);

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
