package dev.magritte.runtime;

/** Does something for a process after a time, under the realm's lock. */
public final class Timer implements Comparable<Timer> {
  /** About 70 years: far enough off to be never, near enough for sums not to overflow. */
  private static final long LONGEST = Long.MAX_VALUE / 4;

  private final Timers timers;
  private final PendingWakeup wakeup;
  private final long order;
  final long due;
  final Runnable action;

  /** Starts the timer. */
  public Timer(Proc p, long nanos, Runnable action) {
    this.action = action;
    this.timers = p.realm().scheduler().timers(p.realm().host());
    this.wakeup = PendingWakeup.work(p);
    this.due = p.realm().host().nanoTime() + Math.max(0, Math.min(nanos, LONGEST));
    this.order = timers.nextNumber();
    timers.add(this);
  }

  /** Stops the timer, if it has not rung. */
  public void cancel() {
    timers.remove(this);
    wakeup.end();
  }

  @Override
  public int compareTo(Timer other) {
    return due != other.due ? Long.signum(due - other.due) : Long.compare(order, other.order);
  }
}
