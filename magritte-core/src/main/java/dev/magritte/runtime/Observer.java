package dev.magritte.runtime;

import dev.magritte.runtime.limit.Unmeasured;
import org.jspecify.annotations.Nullable;

/** Hears what a realm's processes do. It is called under the realm's lock and must not throw. */
public interface Observer extends Unmeasured {
  Observer[] NONE = {};

  /** {@code parent} is null for an evaluation's main process. */
  default void spawned(Proc p, @Nullable Proc parent) {}

  /** A process starts a turn on the scheduler. */
  default void running(Proc p) {}

  /** A process ends a turn: it has parked, ended or used up its time slice. */
  default void paused(Proc p) {}

  /** A value has passed; a null process stands for the host. */
  default void handedOver(
      Channel channel, @Nullable Proc writer, @Nullable Proc reader, Object value) {}

  default void closed(Channel channel) {}

  /** A process starts to unwind; it has left no frame yet. */
  default void raised(Proc p, Signal signal) {}

  /** A process has pushed the frame of a compensation. */
  default void compensating(Proc p) {}

  default void ended(Proc p) {}

  /** A process has started a pipeline's last stage, or has come back from one. */
  default void stageChanged(Proc p) {}

  /** Nothing can wake {@code main}. No process has been stopped yet. */
  default void deadlocked(Proc main) {}

  /** Is called before an evaluation starts, and may throw to refuse it. */
  default void checkMayStart() {}
}
