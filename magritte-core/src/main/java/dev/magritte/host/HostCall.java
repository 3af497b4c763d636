package dev.magritte.host;

import dev.magritte.common.Location;
import dev.magritte.common.MagritteException;
import dev.magritte.common.MagritteException.Kind;
import dev.magritte.runtime.Blocking;
import dev.magritte.runtime.PlacedCrash;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Signal;
import dev.magritte.value.Crash;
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
record HostCall(String name, boolean blocking) {
  private static final int MOST_CAUSES = 16;

  /** The host's code. It touches nothing of the realm. */
  interface Work {
    @Nullable Object run() throws Exception;
  }

  /** What the process does with a result. It may write once, or push a frame. */
  interface Then {
    void accept(Proc p, @Nullable Object result);
  }

  /** Returns the same call for work that never blocks. */
  HostCall here() {
    return blocking ? new HostCall(name, false) : this;
  }

  /** Runs {@code work} and then {@code then}, at once or in a frame that it pushes. */
  void start(Proc p, Work work, Then then) {
    if (blocking) {
      p.push(new OnExecutor(this, work, then));
      return;
    }
    Object result = attempt(p, work);
    if (result instanceof Thrown thrown) {
      fail(p, thrown.cause);
    } else {
      then.accept(p, result);
    }
  }

  /** Runs {@code work} on this thread, for a caller that cannot park. */
  @Nullable Object now(Proc p, Work work) {
    Object result = attempt(p, work);
    if (result instanceof Thrown thrown) {
      fail(p, thrown.cause);
      throw new Crash("'" + name + "' was stopped");
    }
    return result;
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
      Location at = own.location();
      throw at == null
          ? new Crash(own.reason(), own.getCause())
          : new PlacedCrash(own.reason(), at, own.getCause());
    } else {
      throw new Crash("'" + name + "' threw " + thrown, thrown);
    }
  }

  /** Closes something of the host's. A failure goes to the error handler and stops no one. */
  void close(Proc p, Lease lease) {
    if (attempt(p, lease::close) instanceof Thrown thrown) {
      String reason = "could not close what '" + name + "' returned: " + thrown.cause;
      p.realm()
          .report(new MagritteException(Kind.CRASH, reason, p.location(), List.of(), thrown.cause));
    }
  }

  private static @Nullable Object attempt(Proc p, Work work) {
    p.realm().scheduler().stepOut();
    try {
      Object result = guarded(work);
      if (result instanceof Thrown thrown && thrown.cause instanceof InterruptedException) {
        // The interrupt was meant for the whole script, and the host's wait has cleared it.
        Thread.currentThread().interrupt();
        String reason = "the script was cancelled: its thread was interrupted";
        return new Thrown(
            new MagritteException(Kind.CANCELLED, reason, null, List.of(), thrown.cause));
      }
      return result;
    } finally {
      p.realm().scheduler().reenter(p);
    }
  }

  private static @Nullable Object guarded(Work work) {
    try {
      return work.run();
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
    private final Work work;
    private final Then then;
    private final Handover handover = new Handover();

    OnExecutor(HostCall call, Work work, Then then) {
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
      if (result instanceof Thrown thrown) {
        call.fail(p, thrown.cause);
      } else {
        then.accept(p, result);
      }
    }

    @Override
    protected void unwind(Proc p, Signal signal) {
      handover.abandon(p, call);
      p.pop();
    }
  }
}
