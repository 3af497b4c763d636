package dev.magritte.host.call;

import dev.magritte.common.MagritteException;
import dev.magritte.common.MagritteException.Kind;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Scheduler;
import dev.magritte.runtime.Signal;
import dev.magritte.runtime.Suspension;
import dev.magritte.runtime.call.Blocking;
import dev.magritte.value.Crash;
import dev.magritte.value.OverLimit;
import java.lang.reflect.InvocationTargetException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a process enters the host's code: outside the realm's lock, so that the code can call back
 * from any thread, and with whatever it throws turned into a crash.
 *
 * @param name what scripts call the code
 * @param blocking whether it runs on the executor
 */
public record HostCall(String name, boolean blocking) {
  private static final int MOST_CAUSES = 16;

  /** The host's code. It touches nothing of the realm. */
  public interface Body {
    @Nullable Object run() throws Exception;
  }

  /** Turns what the host's code has returned into the result of a {@link Command}'s call. */
  public interface Then {
    Object accept(Proc p, @Nullable Object result);
  }

  /** Returns the same call for work that never blocks. */
  HostCall onThisThread() {
    return blocking ? new HostCall(name, false) : this;
  }

  /** Runs {@code body} and then {@code then}, at once or in the suspension that it returns. */
  public Object call(Proc p, Body body, Then then) {
    if (blocking) {
      return new OnExecutor(this, body, then);
    }
    Scheduler scheduler = p.realm().scheduler();
    scheduler.stepOut();
    Object result = interruptibly(body);
    if (scheduler.stepIn(p) && !(result instanceof Thrown)) {
      return then.accept(p, result);
    }
    return endLater(result, then);
  }

  /** Ends a call that has stepped in again, once the process has its frames. */
  Suspension endLater(@Nullable Object result, Then then) {
    return Suspension.of(
        resumed -> {
          resumed.realm().scheduler().attend(resumed);
          end(resumed, result, then);
        });
  }

  /**
   * Runs the host's code in the middle of a step, as a pattern or a comparison must. The realm's
   * lock stays held, and whatever the code throws is a crash.
   */
  public static @Nullable Object inPlace(String name, Body body) {
    Object result = guarded(body);
    if (result instanceof Thrown thrown) {
      throw crashInPlace(name, thrown.cause);
    }
    return result;
  }

  static RuntimeException crashInPlace(String name, Throwable thrown) {
    if (thrown instanceof OutOfMemoryError full) {
      throw full;
    } else if (thrown instanceof InterruptedException) {
      Thread.currentThread().interrupt();
    }
    return thrown instanceof OverLimit limit
        ? limit
        : new Crash("'" + name + "' threw " + thrown, thrown);
  }

  /** As {@link #call}, from the top frame. */
  void start(Proc p, Body body, Then then) {
    p.finish(call(p, body, then));
  }

  private void end(Proc p, @Nullable Object result, Then then) {
    if (result instanceof Thrown thrown) {
      fail(p, thrown.cause);
    } else {
      p.finish(then.accept(p, result));
    }
  }

  /** Crashes, or returns after stopping the evaluation. */
  void fail(Proc p, Throwable thrown) {
    MagritteException stop = stopIn(thrown);
    if (stop != null && stop.getCause() instanceof Exit exit) {
      p.evaluation().exit(p, exit.code);
    } else if (stop != null) {
      p.evaluation().stopLike(p, stop);
    } else if (thrown instanceof OutOfMemoryError full) {
      throw full;
    } else if (thrown instanceof MagritteException own) {
      throw new Crash(own.reason(), own.location(), own.getCause());
    } else {
      throw new Crash("'" + name + "' threw " + thrown, thrown);
    }
  }

  /** Closes something of the host's. A failure goes to the error handler and stops no one. */
  void close(Proc p, HostResource resource) {
    p.realm().scheduler().stepOut();
    Object result = interruptibly(resource::close);
    p.realm().scheduler().reenter(p);
    if (result instanceof Thrown thrown) {
      String reason = "could not close what '" + name + "' returned: " + thrown.cause;
      p.realm()
          .report(new MagritteException(Kind.CRASH, reason, p.location(), List.of(), thrown.cause));
    }
  }

  private static @Nullable Object interruptibly(Body body) {
    return noteInterrupt(guarded(body));
  }

  /** Returns what stands for an exception as a result. */
  static @Nullable Object caught(Throwable thrown) {
    return noteInterrupt(new Thrown(thrown));
  }

  private static @Nullable Object noteInterrupt(@Nullable Object result) {
    if (result instanceof Thrown thrown && thrown.cause instanceof InterruptedException) {
      // The interrupt was meant for the whole script, and the host's wait has cleared it.
      Thread.currentThread().interrupt();
      String reason = "the script was cancelled: its thread was interrupted";
      return new Thrown(
          new MagritteException(Kind.CANCELLED, reason, null, List.of(), thrown.cause));
    }
    return result;
  }

  private static @Nullable Object guarded(Body body) {
    try {
      return body.run();
    } catch (InvocationTargetException wrapped) {
      return new Thrown(wrapped.getCause() == null ? wrapped : wrapped.getCause());
    } catch (Throwable thrown) {
      // An Error too: it must not tear through the scheduler and leave other processes half run.
      return new Thrown(thrown);
    }
  }

  /** Finds a callback's limit or cancellation, even where a future or the host has wrapped it. */
  private static @Nullable MagritteException stopIn(Throwable thrown) {
    Throwable cause = thrown;
    for (int i = 0; cause != null && i < MOST_CAUSES; i++, cause = cause.getCause()) {
      if (cause instanceof MagritteException own
          && (own.kind() == Kind.LIMIT || own.kind() == Kind.CANCELLED)) {
        return own;
      }
    }
    return null;
  }

  private record Thrown(Throwable cause) {}

  private static final class OnExecutor extends Blocking<@Nullable Object> {
    private final HostCall call;
    private final Body work;
    private final Then then;
    private final PendingResult handover = new PendingResult();

    OnExecutor(HostCall call, Body work, Then then) {
      super("for '" + call.name + "' to return");
      this.call = call;
      this.work = work;
      this.then = then;
    }

    @Override
    protected @Nullable Object work() {
      Object result = guarded(work);
      handover.give(result);
      return result;
    }

    @Override
    protected void then(Proc p, @Nullable Object result) {
      handover.take();
      call.end(p, result, then);
    }

    @Override
    protected void unwind(Proc p, Signal signal) {
      handover.abandon(p, call);
      p.pop();
    }
  }
}
