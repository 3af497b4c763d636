package dev.magritte.host.channel;

import dev.magritte.host.channel.Inlet.State;
import dev.magritte.runtime.PendingWakeup;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.Signal;
import dev.magritte.runtime.Wait;
import dev.magritte.runtime.channel.LastingChannel;
import dev.magritte.value.Crash;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A realm's end of an {@link Inlet}, an {@link Outlet} or both. Other threads only alert it. Values
 * move under the realm's lock, where a wait cannot be given up halfway.
 */
final class WaitingEnd extends LastingChannel {
  private final @Nullable Inlet inlet;
  private final @Nullable Outlet outlet;
  private final Alert alert = new Alert();

  /** The waiting readers that want to hear of a value, and not to take it. */
  private final List<Proc> peeking = new ArrayList<>(0);

  private boolean serving;
  private boolean readersListed;
  private boolean writersListed;
  private boolean valueListed;
  private @Nullable PendingWakeup wakeup;
  private @Nullable Proc errandHolder;

  /** What a look found when it was done for a reader that then had to be woken to hear of it. */
  private @Nullable Crash unheard;

  private boolean drained;

  WaitingEnd(Realm realm, String name, @Nullable Inlet inlet, @Nullable Outlet outlet) {
    super(realm, name);
    this.inlet = inlet;
    this.outlet = outlet;
  }

  @Override
  public @Nullable Object poll(Proc reader) {
    Inlet from = inletFor(reader);
    Object value = hasWaitingReader() ? null : take(from);
    if (value == null) {
      value = takeFromWriter(reader);
      waitersChanged();
    } else if (value != END) {
      observeHandoff(null, reader, value);
    }
    return value;
  }

  @Override
  public boolean hasValue(Proc reader) {
    State state = look(inletFor(reader));
    drained = state == State.ENDED;
    if (state == State.VALUE || (!drained && hasWaitingWriter())) {
      return true;
    } else if (!drained && !peeking.contains(reader)) {
      peeking.add(reader);
    }
    return false;
  }

  @Override
  public boolean isDrained() {
    return drained;
  }

  @Override
  public boolean offer(Proc writer, Object value) {
    if (outlet == null) {
      throw new Crash("cannot write to " + name() + ": it is a source");
    }
    if (hasWaitingReader() || hasWaitingWriter()) {
      check(outlet, value);
      // Those who came first are served first.
      serve();
    }
    if (outlet.isShut()) {
      // The writer waits, and is told when the alert that this causes closes the channel.
      return false;
    }
    boolean given = giveToReader(writer, value);
    waitersChanged();
    return given || (!hasWaitingWriter() && give(outlet, writer, value));
  }

  @Override
  protected void waitersChanged() {
    if (serving) {
      return;
    }
    boolean writersWait = hasWaitingWriter() || hasWatcher();
    listen(hasWaitingReader(), writersWait);
    holdErrand(hasWaitingReader() || writersWait);
    if (!hasWaitingReader()) {
      peeking.clear();
    }
  }

  /** Has the realm look at this channel again. Any thread may call. */
  void alert() {
    alert.run();
  }

  /** No lambda, since every context that has an input makes one as it starts. */
  private final class Alert implements Runnable {
    private boolean raised;

    @Override
    public void run() {
      if (!raise(true)) {
        realm().scheduler().post(WaitingEnd.this::answerAlert);
      }
    }

    /** Returns whether it was raised before. */
    synchronized boolean raise(boolean now) {
      boolean before = raised;
      raised = now;
      return before;
    }
  }

  private void answerAlert() {
    alert.raise(false);
    serve();
    if (outlet != null && outlet.isShut()) {
      close();
      waitersChanged();
    }
  }

  private Inlet inletFor(Proc reader) {
    if (inlet == null) {
      throw new Crash("cannot read from " + name() + ": it is a sink");
    }
    peeking.remove(reader);
    if (hasWaitingReader()) {
      serve();
    }
    Crash failure = unheard;
    if (failure != null) {
      unheard = null;
      throw failure;
    }
    return inlet;
  }

  private void serve() {
    if (serving) {
      return;
    }
    serving = true;
    try {
      listen(false, false);
      if (inlet != null) {
        serveReaders(inlet);
      }
      if (outlet != null) {
        serveWriters(outlet);
      }
    } finally {
      serving = false;
      waitersChanged();
    }
  }

  private void serveReaders(Inlet from) {
    for (Proc first = firstWaiting(); first != null && hasWaitingReader(); first = firstWaiting()) {
      try {
        if (!serveReader(from, first)) {
          return;
        }
      } catch (Crash failure) {
        unheard = failure;
        wakeUnserved(first);
      }
    }
  }

  private boolean serveReader(Inlet from, Proc reader) {
    boolean peeks = peeking.contains(reader);
    Object value = peeks ? null : take(from);
    if (value != null && value != END) {
      return giveToReader(null, value);
    } else if (value == END || (peeks && look(from) != State.NOTHING_YET)) {
      wakeUnserved(reader);
      return true;
    }
    return false;
  }

  private void serveWriters(Outlet to) {
    for (Object value = peekAtWriter(); value != null; value = peekAtWriter()) {
      try {
        if (!give(to, null, value)) {
          break;
        }
        takeFromWriter(null);
      } catch (Crash failure) {
        failFirstWriter(failure);
      }
    }
  }

  private void failFirstWriter(Crash failure) {
    Proc first = firstWaiting();
    if (first != null) {
      if (!hasWaitingReader()) {
        first.raise(new Signal.Crashed(first, failure));
      }
      wakeUnserved(first);
    }
  }

  /** Ends a wait with nothing handed over. A reader then tries again by itself. */
  static void wakeUnserved(Proc p) {
    Wait wait = p.waitingFor();
    if (wait != null) {
      p.wake();
      wait.cancel();
    }
  }

  private @Nullable Object take(Inlet from) {
    try {
      return from.poll();
    } catch (Exception | AssertionError | LinkageError thrown) {
      throw Failures.reading(name(), thrown);
    }
  }

  private State look(Inlet from) {
    try {
      return from.peek();
    } catch (Exception | AssertionError | LinkageError thrown) {
      throw Failures.reading(name(), thrown);
    }
  }

  private void check(Outlet to, Object value) {
    try {
      to.check(value);
    } catch (Crash refusal) {
      throw Failures.writing(name(), refusal);
    }
  }

  private boolean give(Outlet to, @Nullable Proc writer, Object value) {
    boolean given;
    try {
      given = to.offer(value);
    } catch (Exception | AssertionError | LinkageError thrown) {
      throw Failures.writing(name(), thrown);
    }
    if (given && writer != null) {
      observeHandoff(writer, null, value);
    }
    return given;
  }

  private void listen(boolean forReaders, boolean forWriters) {
    if (inlet != null && readersListed != forReaders) {
      readersListed = forReaders;
      if (forReaders) {
        inlet.alertReader(alert);
      } else {
        inlet.forgetReader(alert);
      }
    }
    boolean hasValue = forWriters && hasWaitingWriter();
    if (outlet != null && (writersListed != forWriters || valueListed != hasValue)) {
      writersListed = forWriters;
      valueListed = hasValue;
      outlet.forgetWriter(alert);
      if (forWriters) {
        outlet.alertWriter(alert, hasValue);
      }
    }
  }

  private void holdErrand(boolean anyWaits) {
    Proc first = firstWaiting();
    if (wakeup != null && (!anyWaits || first != errandHolder)) {
      wakeup.end();
      wakeup = null;
    }
    errandHolder = first;
    if (wakeup != null || !anyWaits) {
      return;
    }
    if (first != null && inlet != null && inlet.endsByItself()) {
      wakeup = PendingWakeup.work(first);
    } else {
      // A wait on the host is counted for the realm, so any of its processes can stand for it.
      wakeup = PendingWakeup.onHost(first != null ? first : realm().processes().list().get(0));
    }
  }
}
