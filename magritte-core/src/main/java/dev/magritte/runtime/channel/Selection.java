package dev.magritte.runtime.channel;

import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Timer;
import dev.magritte.runtime.Wait;
import dev.magritte.runtime.WaitQueue;
import dev.magritte.runtime.Waiter;
import dev.magritte.value.Nil;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A wait for the first of several operations; the others are then not performed. The caller has
 * already found that none can go at once. After waking, it calls {@link #outcome}.
 */
public final class Selection implements Wait {
  /** The operation that went, by the tag that it was added with, and the value that passed. */
  public record Outcome(int tag, Object value) {}

  private final Proc proc;
  private final List<Arm> arms = new ArrayList<>();
  private @Nullable Timer timer;

  public Selection(Proc proc) {
    this.proc = proc;
  }

  /** Returns the operation that woke {@code p}, or null if a channel closed instead. */
  public static @Nullable Outcome outcome(Proc p) {
    return (Outcome) p.takeWakeValue();
  }

  public void read(int tag, Channel channel) {
    arms.add(new Arm(tag, channel.readers(), Nil.NIL));
  }

  public void write(int tag, Channel channel, Object value) {
    arms.add(new Arm(tag, channel.writers(), value));
  }

  /** Sets the one timer, whose outcome has {@code value}. */
  public void after(int tag, long nanos, Object value) {
    timer = new Timer(proc, nanos, () -> choose(tag, value));
  }

  public void park() {
    for (Arm arm : arms) {
      arm.home.add(arm);
    }
    proc.park(this);
    for (Arm arm : arms) {
      arm.home.announce();
    }
  }

  @Override
  public void cancel() {
    // All leave before any channel hears of it, or one could serve an arm that has lost.
    for (Arm arm : arms) {
      if (arm.isIn(arm.home)) {
        arm.home.remove(arm);
      }
    }
    for (Arm arm : arms) {
      arm.home.announce();
    }
    if (timer != null) {
      timer.cancel();
    }
  }

  @Override
  public String describe() {
    List<String> names = new ArrayList<>();
    for (Channel channel : channels()) {
      names.add(channel.name());
    }
    return names.isEmpty() ? "for its workers" : "to select among " + String.join(", ", names);
  }

  @Override
  public List<Channel> channels() {
    List<Channel> channels = new ArrayList<>();
    for (Arm arm : arms) {
      channels.add(arm.home.channel());
    }
    return channels;
  }

  @Override
  public boolean needsReader(int index) {
    WaitQueue home = arms.get(index).home;
    return home == home.channel().writers();
  }

  private void choose(int tag, Object value) {
    proc.wakeWith(new Outcome(tag, value));
    cancel();
  }

  private final class Arm extends Waiter {
    final int tag;
    final WaitQueue home;

    Arm(int tag, WaitQueue home, Object offered) {
      super(Selection.this.proc);
      this.offered = offered;
      this.tag = tag;
      this.home = home;
    }

    @Override
    protected boolean receive(Object value) {
      choose(tag, value);
      return true;
    }

    @Override
    protected void sent() {
      choose(tag, offered);
    }

    @Override
    protected void closed() {
      Selection.this.proc.wake();
      cancel();
    }
  }
}
