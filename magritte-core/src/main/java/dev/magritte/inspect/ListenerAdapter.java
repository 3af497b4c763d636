package dev.magritte.inspect;

import static dev.magritte.inspect.Snapshots.channel;
import static dev.magritte.inspect.Snapshots.task;

import dev.magritte.common.MagritteException.Kind;
import dev.magritte.common.ScriptListener;
import dev.magritte.common.Snapshot;
import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Observer;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Signal;
import dev.magritte.value.Values;
import dev.magritte.value.Work;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Turns what one realm does into events, and shields the realm from those who hear them. */
final class ListenerAdapter implements Observer {
  private record Turn(Proc proc, Thread thread) {}

  private final List<ScriptListener> listeners = new ArrayList<>();

  /** Turns nest in callbacks, and overlap while a thread is in the host's code. */
  private final List<Turn> turns = new ArrayList<>();

  /** The thread that is in a listener. Another may read a stale value, but never itself. */
  private @Nullable Thread telling;

  private boolean failureLogged;

  ListenerAdapter(List<ScriptListener> ofEngine) {
    for (ScriptListener listener : ofEngine) {
      try {
        listeners.add(listener.forContext());
      } catch (Throwable thrown) {
        log(thrown);
      }
    }
  }

  @Override
  public void spawned(Proc p, @Nullable Proc parent) {
    tell(
        listener ->
            listener.onSpawn(task(p), taskOrNull(parent), channel(p.in()), channel(p.out())));
  }

  @Override
  public void stageChanged(Proc p) {
    tell(listener -> listener.onStageChange(task(p), channel(p.in()), channel(p.out())));
  }

  @Override
  public void running(Proc p) {
    turns.add(new Turn(p, Thread.currentThread()));
    tell(listener -> listener.onResume(task(p)));
  }

  @Override
  public void paused(Proc p) {
    turns.removeIf(turn -> turn.proc() == p);
    tell(listener -> listener.onPause(task(p), Snapshots.waiting(p)));
  }

  @Override
  public void handedOver(
      Channel through, @Nullable Proc writer, @Nullable Proc reader, Object value) {
    tell(
        listener ->
            listener.onHandoff(
                channel(through), taskOrNull(writer), taskOrNull(reader), Values.toJava(value)));
  }

  @Override
  public void closed(Channel closed) {
    Proc current = null;
    for (Turn turn : turns) {
      current = turn.thread().equals(Thread.currentThread()) ? turn.proc() : current;
    }
    Snapshot.Task closer = taskOrNull(current);
    tell(listener -> listener.onClose(channel(closed), closer));
  }

  @Override
  public void raised(Proc p, Signal signal) {
    if (signal instanceof Signal.Crashed crash) {
      tell(listener -> listener.onCrash(task(p), crash.describe(Kind.CRASH)));
    } else if (signal instanceof Signal.Closed used) {
      Snapshot.Channel closed = channel(used.channel());
      String reason = closed.name() + (used.input() ? " has no more values" : " is closed");
      tell(listener -> listener.onInterruption(task(p), reason, closed));
    } else {
      String reason = signal instanceof Signal.Recall ? "its time is up" : "it is cancelled";
      tell(listener -> listener.onInterruption(task(p), reason, null));
    }
  }

  @Override
  public void compensating(Proc p) {
    tell(listener -> listener.onCompensation(task(p)));
  }

  @Override
  public void deadlocked(Proc main) {
    tell(listener -> listener.onDeadlock(task(main), Snapshots.of(main.realm())));
  }

  @Override
  public void ended(Proc p) {
    tell(listener -> listener.onEnd(task(p)));
  }

  /** An event comes in the middle of a step, where the realm is in no state to run more. */
  @Override
  public void checkMayStart() {
    if (Thread.currentThread().equals(telling)) {
      throw new IllegalStateException("a listener may look at its context, but not use it");
    }
  }

  private void tell(Consumer<ScriptListener> event) {
    // What a listener does with a value must not count against the script's limits.
    Work.Meter meter = Work.measureWith(null);
    telling = Thread.currentThread();
    try {
      for (ScriptListener listener : listeners) {
        try {
          event.accept(listener);
        } catch (Throwable thrown) {
          log(thrown);
        }
      }
    } finally {
      telling = null;
      Work.measureWith(meter);
    }
  }

  private void log(Throwable thrown) {
    if (!failureLogged) {
      failureLogged = true;
      LoggerFactory.getLogger(ScriptListener.class)
          .error("a listener threw; later failures in this context are not logged", thrown);
    }
  }

  private static Snapshot.@Nullable Task taskOrNull(@Nullable Proc p) {
    return p == null ? null : task(p);
  }
}
