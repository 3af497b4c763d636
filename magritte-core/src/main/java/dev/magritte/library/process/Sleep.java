package dev.magritte.library.process;

import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.Timer;
import dev.magritte.runtime.Wait;
import dev.magritte.value.Crash;
import dev.magritte.value.Numbers;
import dev.magritte.value.Printer;
import org.jspecify.annotations.Nullable;

/** {@code sleep}. */
final class Sleep extends Frame implements Wait {
  private final long nanos;
  private @Nullable Timer timer;

  Sleep(Proc p, Object seconds) {
    nanos = nanos(p, seconds);
  }

  static long nanos(Proc p, Object seconds) {
    double amount = Numbers.of(seconds, p.limits()).doubleValue();
    if (!(amount >= 0)) {
      throw new Crash("a time in seconds must not be negative, but got " + Printer.brief(seconds));
    }
    return (long) Math.ceil(amount * 1e9);
  }

  @Override
  protected void run(Proc p) {
    if (timer != null) {
      p.leave(Status.OK);
      return;
    }
    timer =
        new Timer(p, nanos) {
          @Override
          protected void ring() {
            p.wake();
          }
        };
    p.park(this);
  }

  @Override
  public void cancel() {
    if (timer != null) {
      timer.cancel();
    }
  }

  @Override
  public String describe() {
    return "for its sleep to end";
  }
}
