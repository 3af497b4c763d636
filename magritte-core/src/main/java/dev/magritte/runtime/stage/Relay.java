package dev.magritte.runtime.stage;

import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Signal;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.Waiter;
import dev.magritte.runtime.channel.Selection;
import dev.magritte.value.Nil;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stage that waits for several things at once: its input, its reader, a time or its workers. So
 * it needs a process of its own, unlike a {@link Stage}. A subclass says what it can take and give,
 * and this class does the waiting. A crash upstream comes after all that the stage has to give.
 */
public abstract class Relay extends Frame {
  /** As a time to wait: nothing is due. */
  protected static final long NEVER = Long.MAX_VALUE;

  private static final int READ = 0;
  private static final int WRITE = 1;
  private static final int TIME = 2;

  private final List<Waiter> watchers = new ArrayList<>(1);
  private @Nullable Proc owner;
  private @Nullable Selection waiting;
  private boolean inputEnded;

  /** The value that {@link #take} has been given, until it returns. */
  private @Nullable Object taking;

  /** Is called once, before anything else. */
  protected void start(Proc p) {}

  /** Tells whether it has room for a value of the input. */
  protected boolean wantsInput(Proc p) {
    return false;
  }

  /** Handles a value of the input. */
  protected void take(Proc p, Object value) {}

  /** Returns the value to write now, if any. It is asked again until {@link #sent} is called. */
  protected @Nullable Object next(Proc p) {
    return null;
  }

  /** Hears that the reader has taken the {@link #next} value. */
  protected void sent(Proc p) {}

  /** Tells whether it will give nothing more, given that it has no {@link #next} value. */
  protected boolean isDone(Proc p) {
    return inputEnded;
  }

  /** Returns how long it is until it has a {@link #next} value, given that it has none. */
  protected long nanosToWait(Proc p) {
    return NEVER;
  }

  /** Tells whether it stops as soon as its reader leaves, and not only when it next writes. */
  protected boolean watchesOutput() {
    return true;
  }

  /** {@linkplain Undelivered#report Reports} what it holds, since it is unwinding. */
  protected void abandon(Proc p) {}

  protected static long now(Proc p) {
    return p.realm().host().nanoTime();
  }

  protected final boolean hasInputEnded() {
    return inputEnded;
  }

  /** Has it look again, because something that it does not wait on has changed. */
  public final void nudge() {
    Selection selection = waiting;
    if (owner != null && selection != null && owner.waitingFor() == selection) {
      owner.wake();
      selection.cancel();
    }
  }

  /** Has it look again when a channel closes. */
  protected final void watch(Proc p, Channel channel) {
    Waiter watcher =
        new Waiter(p) {
          @Override
          protected void closed() {
            nudge();
          }
        };
    channel.watchers().add(watcher);
    watchers.add(watcher);
  }

  @Override
  protected final void run(Proc p) {
    if (owner == null) {
      owner = p;
      if (watchesOutput()) {
        watch(p, p.out());
      }
      start(p);
    }
    waiting = null;
    Selection.Outcome outcome = Selection.outcome(p);
    if (outcome != null && outcome.tag() == READ) {
      receive(p, outcome.value());
    } else if (outcome != null && outcome.tag() == WRITE) {
      sent(p);
    }
    boolean goOn;
    do {
      goOn = move(p) && p.step() && !p.isInterrupted();
    } while (goOn);
  }

  /** Passes one value in or out; if neither can be done now, waits for either. */
  private boolean move(Proc p) {
    Object next = next(p);
    if (next == null && isDone(p)) {
      end(p);
      return false;
    } else if (!p.isAt(this) || ((next != null || watchesOutput()) && !p.checkOutput())) {
      return false;
    } else if (next != null && p.out().offer(p, next)) {
      sent(p);
      return true;
    }

    boolean reads = !inputEnded && wantsInput(p);
    if (reads && !p.in().mayRead(p)) {
      return false;
    }
    Object value = reads ? p.in().poll(p) : null;
    if (value == null) {
      await(p, reads, next);
    } else if (value == Channel.END) {
      inputEnded = true;
    } else {
      receive(p, value);
    }
    return value != null;
  }

  private void receive(Proc p, Object value) {
    taking = value;
    take(p, value);
    taking = null;
  }

  private void await(Proc p, boolean reads, @Nullable Object next) {
    Selection selection = new Selection(p);
    if (reads) {
      selection.read(READ, p.in());
    }
    long nanos = next == null ? nanosToWait(p) : NEVER;
    if (next != null) {
      selection.write(WRITE, p.out(), next);
    } else if (nanos != NEVER) {
      selection.after(TIME, nanos, Nil.NIL);
    }
    waiting = selection;
    selection.park();
  }

  private void end(Proc p) {
    if (p.isAt(this) && (!inputEnded || p.in().passEnd(p))) {
      stopWatching();
      p.leave(Status.OK);
    }
  }

  @Override
  protected final void unwind(Proc p, Signal signal) {
    // Only a process that is killed unwinds with an outcome that it has not seen.
    Selection.Outcome unseen = Selection.outcome(p);
    if (unseen != null && unseen.tag() == WRITE) {
      sent(p);
    }
    Object untaken = unseen != null && unseen.tag() == READ ? unseen.value() : taking;
    stopWatching();
    abandon(p);
    if (untaken != null) {
      Undelivered.report(p, untaken);
    }
    p.pop();
  }

  private void stopWatching() {
    for (Waiter watcher : watchers) {
      watcher.withdraw();
    }
  }
}
