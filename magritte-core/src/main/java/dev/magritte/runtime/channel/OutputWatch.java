package dev.magritte.runtime.channel;

import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.WaitQueue;
import dev.magritte.runtime.Waiter;
import org.jspecify.annotations.Nullable;

/** Follows the far end of a process's output, while the process waits for something else. */
public final class OutputWatch extends Waiter {
  private final Runnable action;
  private final boolean wantsReader;

  private OutputWatch(Proc p, boolean wantsReader, Runnable action) {
    super(p);
    this.wantsReader = wantsReader;
    this.action = action;
    p.out().watchers().add(this);
  }

  /** Runs {@code action} when the output closes. */
  public static OutputWatch untilClosed(Proc p, Runnable action) {
    return new OutputWatch(p, false, action);
  }

  /** Runs {@code action} when a reader starts to wait on the output, or it closes. */
  public static OutputWatch untilRead(Proc p, Runnable action) {
    Channel channel = p.out();
    channel.whenReaderWaits(() -> tellOfReader(channel));
    return new OutputWatch(p, true, action);
  }

  /** Tells whether only processes read a channel, so that {@link #untilRead} hears of each. */
  public static boolean joinsProcesses(Channel channel) {
    return channel instanceof Pipe || channel.getClass() == Channel.class;
  }

  /** Returns the frame that will get the channel's next value, or null if none is waiting. */
  public static @Nullable Frame nextReader(Channel channel) {
    Waiter first = channel.readers().first();
    return first == null ? null : first.proc.top();
  }

  /** Stops watching. */
  public void end() {
    withdraw();
  }

  @Override
  protected void closed() {
    action.run();
  }

  private static void tellOfReader(Channel channel) {

    for (OutputWatch watch = firstToTell(channel); watch != null; watch = firstToTell(channel)) {
      watch.end();
      watch.action.run();
    }
  }

  private static @Nullable OutputWatch firstToTell(Channel channel) {
    WaitQueue watchers = channel.watchers();
    for (Waiter at = watchers.first(); at != null; at = watchers.after(at)) {
      if (at instanceof OutputWatch watch && watch.wantsReader) {
        return watch;
      }
    }
    return null;
  }
}
