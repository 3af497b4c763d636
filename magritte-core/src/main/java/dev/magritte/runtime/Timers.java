package dev.magritte.runtime;

import dev.magritte.runtime.clock.VirtualTime;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A realm's timers, on its host's clock. The realm's lock guards them. */
final class Timers implements VirtualTime.Schedule {
  private final TreeSet<Timer> pending = new TreeSet<>();
  private final Scheduler scheduler;
  private final Host host;
  private long started;

  // What a virtual clock may ask on any thread, as it was when a driver last went to sleep
  private volatile @Nullable Timer first;
  private volatile boolean isWorking;
  private volatile long workingSince;

  private int otherWorkStarted = -1;

  Timers(Scheduler scheduler, Host host) {
    this.scheduler = scheduler;
    this.host = host;
  }

  /** Returns a number that keeps timers which are due together in the order of their start. */
  long nextNumber() {
    return started++;
  }

  void add(Timer timer) {
    pending.add(timer);
    // The holder may not have been watching the time so far.
    scheduler.hold().disturb();
  }

  void remove(Timer timer) {
    pending.remove(timer);
  }

  long nanosToNext() {
    return pending.isEmpty() ? Long.MAX_VALUE : pending.first().due - host.nanoTime();
  }

  /** Rings those that are due. */
  void ring() {
    long now = pending.isEmpty() ? 0 : host.nanoTime();
    while (!pending.isEmpty() && pending.first().due - now <= 0) {
      Timer timer = pending.first();
      timer.action.run();
      timer.cancel();
    }
  }

  /** Parks the thread until a timer is due or it is roused, and no longer than this. */
  void sleep(long nanos) {
    VirtualTime virtual = host.virtualTime();
    if (virtual == null) {
      scheduler.park(Math.min(nanos, nanosToNext()));
      return;
    }
    noteWork();
    first = pending.isEmpty() ? null : pending.first();
    try {
      scheduler.park(Math.min(nanos, virtual.beginSleep(this)));
    } finally {
      virtual.endSleep();
    }
  }

  /** Each timer counts as work too, so what is over is a blocking call, a file or a program. */
  private void noteWork() {
    boolean isAnyReady = false;
    for (Driver driver : scheduler.drivers()) {
      isAnyReady |= driver.evaluation().ready().peek() != null;
    }
    int others = scheduler.workStarted - (int) started;
    if (isAnyReady || others != otherWorkStarted) {
      otherWorkStarted = others;
      workingSince = System.nanoTime();
    }
    isWorking = isAnyReady || scheduler.workUnderWay > pending.size();
  }

  void join() {
    VirtualTime virtual = host.virtualTime();
    if (virtual != null) {
      virtual.join();
    }
  }

  /** Hears that this thread runs no more of the realm's evaluations. */
  void leave() {
    VirtualTime virtual = host.virtualTime();
    if (virtual != null) {
      virtual.leave();
    }
  }

  @Override
  public long nanosToFirstTimer(long now) {
    Timer timer = first;
    return timer == null ? Long.MAX_VALUE : timer.due - now;
  }

  @Override
  public long patienceLeft() {
    if (scheduler.hasPosted()) {
      return VirtualTime.PATIENCE_NANOS;
    }
    return isWorking ? workingSince + VirtualTime.PATIENCE_NANOS - System.nanoTime() : 0;
  }

  @Override
  public void rouse() {
    scheduler.rouse();
  }
}
