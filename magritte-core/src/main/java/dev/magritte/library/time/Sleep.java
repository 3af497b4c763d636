package dev.magritte.library.time;

import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.Timer;
import dev.magritte.runtime.Wait;
import org.jspecify.annotations.Nullable;

/** {@code sleep}. */
public final class Sleep extends Frame implements Wait {
  private final long nanos;
  private @Nullable Timer timer;

  public Sleep(long nanos) {
    this.nanos = nanos;
  }

  @Override
  protected void run(Proc p) {
    if (timer != null) {
      p.leave(Status.OK);
      return;
    }
    timer = new Timer(p, nanos, p::wake);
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
