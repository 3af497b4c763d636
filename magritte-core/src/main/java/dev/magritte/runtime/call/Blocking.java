package dev.magritte.runtime.call;

import dev.magritte.runtime.Frame;
import dev.magritte.runtime.PendingWakeup;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Wait;
import dev.magritte.value.Crash;
import dev.magritte.value.WorkerMark;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RejectedExecutionException;
import org.jspecify.annotations.Nullable;

/**
 * A frame that parks its process while work that blocks runs on the host's executor. Interrupting
 * the process interrupts that thread.
 *
 * @param <T> what the work gives
 */
public abstract class Blocking<T extends @Nullable Object> extends Frame implements Wait {
  private final String description;
  private @Nullable FutureTask<T> task;
  private @Nullable PendingWakeup wakeup;

  /** Takes the words that complete "the process waits …". */
  protected Blocking(String description) {
    this.description = description;
  }

  /** Does the work, on another thread: it must touch no process, channel or script variable. */
  protected abstract T work() throws Exception;

  /** Ends the command, as {@link Command#call} would. A frame that it pushes replaces this one. */
  protected void then(Proc p, T result) {
    p.finish(Objects.requireNonNull(result));
  }

  /** Turns what {@link #work} threw into a crash. */
  protected Crash explain(Throwable thrown) {
    return thrown instanceof Crash crash ? crash : new Crash(thrown.toString(), thrown);
  }

  @Override
  protected final boolean isSpent() {
    return task != null && wakeup == null;
  }

  @Override
  protected final void run(Proc p) {
    if (task == null) {
      start(p);
    } else if (p.takeWakeValue() == null) {
      p.pop();
    } else {
      then(p, result(task));
    }
  }

  private void start(Proc p) {
    Callable<T> work = this::work;
    Runnable finish =
        () -> {
          if (endWakeup()) {
            p.wakeWith(this);
          }
        };
    task =
        new FutureTask<T>(work) {
          @Override
          protected void done() {
            p.realm().scheduler().post(finish);
          }
        };
    try {
      p.realm().host().executor().execute(WorkerMark.passedOn(task));
    } catch (RejectedExecutionException refusal) {
      throw new Crash("the host's executor refused to wait " + description, refusal);
    }
    wakeup = PendingWakeup.work(p);
    p.park(this);
  }

  private T result(FutureTask<T> done) {
    try {
      return done.get();
    } catch (ExecutionException failure) {
      throw explain(failure.getCause() == null ? failure : failure.getCause());
    } catch (InterruptedException impossibleOnceDone) {
      throw new IllegalStateException(impossibleOnceDone);
    }
  }

  private boolean endWakeup() {
    PendingWakeup held = wakeup;
    wakeup = null;
    if (held != null) {
      held.end();
    }
    return held != null;
  }

  @Override
  public final void cancel() {
    if (endWakeup() && task != null) {
      task.cancel(true);
    }
  }

  @Override
  public final String describe() {
    return description;
  }
}
