package dev.magritte.host.call;

import dev.magritte.runtime.Frame;
import dev.magritte.runtime.PendingWakeup;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Signal;
import dev.magritte.runtime.Wait;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/** Parks a process until a future completes. It never cancels it, as others may wait there too. */
final class FutureWait extends Frame implements Wait {
  private final HostCall call;
  private final CompletionStage<?> future;
  private final Returns returns;
  private final Completion completion = new Completion();
  private boolean started;
  private @Nullable PendingWakeup wakeup;

  FutureWait(HostCall call, CompletionStage<?> future, Returns returns) {
    this.call = call;
    this.future = future;
    this.returns = returns;
  }

  @Override
  protected void run(Proc p) {
    if (!started) {
      start(p);
    } else if (p.takeWakeValue() == null) {
      p.pop();
    } else if (completion.failure != null) {
      call.fail(p, completion.failure);
    } else {
      p.finish(returns.deliver(call, completion.result.take()));
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The action hears of the failure.
  private void start(Proc p) {
    started = true;
    Runnable wake =
        () -> {
          if (wakeup != null) {
            cancel();
            p.wakeWith(this);
          }
        };
    completion.tell = () -> p.realm().scheduler().post(wake);
    future.whenComplete(completion::complete);
    wakeup = PendingWakeup.work(p);
    p.park(this);
  }

  @Override
  protected void unwind(Proc p, Signal signal) {
    completion.result.abandon(p, call);
    p.pop();
  }

  @Override
  public void cancel() {
    completion.tell = null;
    if (wakeup != null) {
      wakeup.end();
      wakeup = null;
    }
  }

  @Override
  public String describe() {
    return "for the result of '" + call.name() + "'";
  }

  /** All that the future holds on to, so one that never completes keeps no realm alive. */
  private static final class Completion {
    final PendingResult result = new PendingResult();
    volatile @Nullable Throwable failure;
    volatile @Nullable Runnable tell;

    void complete(@Nullable Object value, @Nullable Throwable thrown) {
      boolean isWrapped = thrown instanceof CompletionException && thrown.getCause() != null;
      failure = thrown != null && isWrapped ? thrown.getCause() : thrown;
      result.give(value);
      Runnable action = tell;
      if (action != null) {
        action.run();
      }
    }
  }
}
