package dev.magritte.host.channel;

import dev.magritte.runtime.PendingWakeup;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.Signal;
import dev.magritte.runtime.Wait;
import dev.magritte.value.Crash;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * A realm's end of an {@link Inlet}, an {@link Outlet} or both. Other threads only alert it. Values
 * move under the realm's lock, where a wait cannot be given up halfway.
 */
final class WaitingEnd extends HostEnd {
  private final @Nullable Inlet inlet;
  private final @Nullable Outlet outlet;
  private final AtomicBoolean alerted = new AtomicBoolean();

  /** The waiting readers that want to hear of a value, and not to take it. */
  private final List<Proc> peeking = new ArrayList<>(0);

  private boolean serving;
  private boolean readersListed;
  private boolean writersListed;
  private boolean valueListed;
  private @Nullable PendingWakeup wakeup;
  private @Nullable Proc wakeupHolder;

  /** The failure of a read made for a parked reader, which gets it when it tries again. */
  private @Nullable Crash unreported;

  private boolean drained;

  WaitingEnd(Realm realm, String name, @Nullable Inlet inlet, @Nullable Outlet outlet) {
    super(realm, name);
    this.inlet = inlet;
    this.outlet = outlet;
  }

  @Override
  public @Nullable Object poll(Proc reader) {
    Inlet from = inletFor(reader);
    if (isEndedFor(reader)) {
      return END;
    }
    Object value = hasWaitingReader() ? null : next(from, true);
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
    Inlet from = inletFor(reader);
    Object next = isEndedFor(reader) ? END : next(from, false);
    drained = next == END;
    if (!drained && (next != null || hasWaitingWriter())) {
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
      return super.offer(writer, value);
    }
    if (hasWaitingReader() || hasWaitingWriter()) {
      check(outlet, value);
      // Those who came first are served first.
      serve();
    }
    if (outlet.isClosed()) {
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
    holdWakeup(hasWaitingReader() || writersWait);
    if (!hasWaitingReader()) {
      peeking.clear();
    }
  }

  /** Has the realm look at this channel again. Any thread may call. */
  void alert() {
    if (!alerted.getAndSet(true)) {
      realm().scheduler().post(this::answerAlert);
    }
  }

  private void answerAlert() {
    alerted.set(false);
    serve();
    if (outlet != null && outlet.isClosed()) {
      close();
      waitersChanged();
    }
  }

  private Inlet inletFor(Proc reader) {
    if (inlet == null) {
      throw notReadable();
    }
    peeking.remove(reader);
    if (hasWaitingReader()) {
      serve();
    }
    Crash failure = unreported;
    if (failure != null) {
      unreported = null;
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
        unreported = failure;
        wakeUnserved(first);
      }
    }
  }

  private boolean serveReader(Inlet from, Proc reader) {
    boolean peeks = peeking.contains(reader);
    Object value = isEndedFor(reader) ? END : next(from, !peeks);
    if (value == null) {
      return false;
    } else if (value != END && !peeks) {
      return giveToReader(null, value);
    }
    wakeUnserved(reader);
    return true;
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

  private @Nullable Object next(Inlet from, boolean take) {
    try {
      return from.next(take);
    } catch (Exception | AssertionError | LinkageError thrown) {
      throw couldNot("read from", thrown);
    }
  }

  private void check(Outlet to, Object value) {
    try {
      to.check(this, value);
    } catch (Crash refusal) {
      throw couldNot("write to", refusal);
    }
  }

  private boolean give(Outlet to, @Nullable Proc writer, Object value) {
    boolean given;
    try {
      given = to.offer(this, value);
    } catch (Exception | AssertionError | LinkageError thrown) {
      throw couldNot("write to", thrown);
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
        inlet.alertReader(this);
      } else {
        inlet.forgetReader(this);
      }
    }
    boolean hasValue = forWriters && hasWaitingWriter();
    if (outlet != null && (writersListed != forWriters || valueListed != hasValue)) {
      writersListed = forWriters;
      valueListed = hasValue;
      outlet.forgetWriter(this);
      if (forWriters) {
        outlet.alertWriter(this, hasValue);
      }
    }
  }

  private void holdWakeup(boolean anyWaits) {
    Proc first = firstWaiting();
    if (wakeup != null && (!anyWaits || first != wakeupHolder)) {
      wakeup.end();
      wakeup = null;
    }
    wakeupHolder = first;
    if (wakeup != null || !anyWaits) {
      return;
    }
    boolean awaited =
        inlet != null ? inlet.isReadAwaited() : outlet != null && outlet.isWriteAwaited();
    if (first != null && awaited) {
      wakeup = PendingWakeup.work(first);
    } else {
      // A wait on the host is counted for the realm, so any of its processes can stand for it.
      wakeup = PendingWakeup.onHost(first != null ? first : realm().processes().list().get(0));
    }
  }
}
