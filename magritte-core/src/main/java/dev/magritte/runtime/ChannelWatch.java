package dev.magritte.runtime;

import org.jspecify.annotations.Nullable;

/** Follows the far end of a process's output, while the process waits for something else. */
public final class ChannelWatch extends Waiter {
  private final Runnable action;
  private final boolean wantsReader;

  private ChannelWatch(Proc p, boolean wantsReader, Runnable action) {
    super(p);
    this.wantsReader = wantsReader;
    this.action = action;
    p.out.watchers().add(this);
  }

  /** Runs {@code action} when the output closes. */
  public static ChannelWatch untilClosed(Proc p, Runnable action) {
    return new ChannelWatch(p, false, action);
  }

  /** Runs {@code action} when a reader starts to wait on the output, or it closes. */
  public static ChannelWatch untilRead(Proc p, Runnable action) {
    Channel channel = p.out;
    channel.onWaiters = () -> tellOfReader(channel);
    return new ChannelWatch(p, true, action);
  }

  /** Tells whether only processes read a channel, so that {@link #untilRead} hears of each. */
  public static boolean joinsProcesses(Channel channel) {
    return channel instanceof Pipe || channel.getClass() == Channel.class;
  }

  /** Returns the frame that will get the channel's next value, or null if none is waiting. */
  public static @Nullable Frame nextReader(Channel channel) {
    Waiter first = channel.readers().first;
    return first == null ? null : first.proc.top;
  }

  /** Returns the frame that a process is running. */
  public static Frame frameOf(Proc p) {
    return p.top();
  }

  /** Tells whether a process is in a compensation, which goes on although its output is closed. */
  public static boolean isCompensating(Proc p) {
    return p.shields > 0;
  }

  /** Stops watching. */
  public void end() {
    withdraw();
  }

  @Override
  void closed() {
    action.run();
  }

  private static void tellOfReader(Channel channel) {
    if (!channel.hasWaitingReader()) {
      return;
    }
    channel.onWaiters = null;
    for (ChannelWatch watch = firstToTell(channel); watch != null; watch = firstToTell(channel)) {
      watch.end();
      watch.action.run();
    }
  }

  private static @Nullable ChannelWatch firstToTell(Channel channel) {
    Waiter first = channel.watchers().first;
    for (Waiter at = first; at != null; at = at.next == first ? null : at.next) {
      if (at instanceof ChannelWatch watch && watch.wantsReader) {
        return watch;
      }
    }
    return null;
  }
}
