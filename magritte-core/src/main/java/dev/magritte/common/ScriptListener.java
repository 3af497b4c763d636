package dev.magritte.common;

import dev.magritte.common.Snapshot.Channel;
import dev.magritte.common.Snapshot.Task;
import dev.magritte.common.Snapshot.Wait;
import org.jspecify.annotations.Nullable;

/**
 * Hears what scripts' processes do. Each method does nothing by default, and later releases may add
 * more.
 *
 * <p>It is called at the moment of the event, on the thread that runs the script, and the whole
 * context waits for it. One context's events come one at a time and in order; those of several
 * contexts may come at once, so a listener that they share must be thread-safe. It may take a
 * snapshot of the context, but an attempt to run code in it, change it or close it is an {@link
 * IllegalStateException}. What it throws never reaches a script: the first such failure in each
 * context is logged.
 */
public interface ScriptListener {
  /**
   * Returns the listener for a new context; by default, this one. The numbers of processes and
   * channels start anew in each context, so a listener that keeps them returns a fresh one here.
   */
  default ScriptListener forContext() {
    return this;
  }

  /** A process has been made. An evaluation's main process has no parent. */
  default void onSpawn(Task task, @Nullable Task parent, Channel input, Channel output) {}

  /** A process has started a pipeline's last stage, or has come back from one. */
  default void onStageChange(Task task, Channel input, Channel output) {}

  /** A process starts a turn. A host function's callback has its turns within its caller's. */
  default void onResume(Task task) {}

  /** A process ends a turn; {@code waiting} is null if it could go on, or has ended. */
  default void onPause(Task task, @Nullable Wait waiting) {}

  /**
   * A value has passed through a channel. An end that is no process is null: the host, a file,
   * {@code $null}, or a substitution that collects the output of a stage.
   *
   * @param value the value as a host function would get it; {@code $nil} is null
   */
  default void onHandoff(
      Channel channel, @Nullable Task writer, @Nullable Task reader, @Nullable Object value) {}

  /** A channel has closed, in the turn of a process or, if that is null, by the host's doing. */
  default void onClose(Channel channel, @Nullable Task task) {}

  /**
   * A process starts to unwind, and not for a crash.
   *
   * @param reason words for people, such as "pipe 1 is closed"
   * @param closed the closed channel that it used, if that is the reason
   */
  default void onInterruption(Task task, String reason, @Nullable Channel closed) {}

  /** A process starts a compensation, which is where the task is at. */
  default void onCompensation(Task task) {}

  /** A process has crashed, or has received the crash of a stage. It may yet catch it. */
  default void onCrash(Task task, MagritteException error) {}

  /** Nothing can wake this main process. The snapshot is taken before any process is stopped. */
  default void onDeadlock(Task task, Snapshot snapshot) {}

  /** A process has ended. Only the pause that ends its turn follows. */
  default void onEnd(Task task) {}
}
