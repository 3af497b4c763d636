package dev.magritte.runtime;

import dev.magritte.value.Nil;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A process's wait on one channel. Each process keeps one and uses it again.
 *
 * <p>It also holds the rule for a process that outlives the main one: once its output has closed,
 * it is stopped when it reads, or waits on, the input that it started with.
 */
final class ChannelWait extends Waiter implements Wait {
  enum Operation {
    READ("to read from "),
    WRITE("to write to "),
    PEEK("for a value or the end of "),
    CLOSE("for the closing of ");

    private final String phrase;

    Operation(String phrase) {
      this.phrase = phrase;
    }
  }

  private Operation operation = Operation.READ;
  private Channel channel;
  private Channel startIn;

  /** The output of the bottom frame, which substitutions and inner redirects leave alone. */
  private Channel baseOut;

  private @Nullable Waiter outputWatcher;

  ChannelWait(Proc proc, Channel in, Channel out) {
    super(proc);
    this.channel = in;
    this.startIn = in;
    this.baseOut = out;
  }

  void await(Channel on, Operation what, WaitQueue in) {
    channel = on;
    operation = what;
    in.add(this);
    proc.park(this);
    in.announce();
  }

  void awaitReader(Channel on, Object value) {
    offered = value;
    await(on, Operation.WRITE, on.writers());
  }

  @Override
  protected boolean receive(Object value) {
    if (operation == Operation.PEEK) {
      proc.wake();
      return false;
    }
    proc.wakeWith(value);
    return true;
  }

  @Override
  protected void sent() {
    offered = Nil.NIL;
    proc.wake();
  }

  @Override
  protected void closed() {
    // A reader tries again and finds the end. A writer has moved past its write, so it is told.
    if (operation == Operation.WRITE) {
      offered = Nil.NIL;
      proc.raise(new Signal.Closed(channel, false));
    }
    proc.wake();
  }

  @Override
  public void cancel() {
    offered = Nil.NIL;
    withdraw();
  }

  @Override
  public String describe() {
    return operation.phrase + channel.name();
  }

  @Override
  public List<Channel> channels() {
    return List.of(channel);
  }

  @Override
  public boolean needsReader(int index) {
    return operation == Operation.WRITE || (operation == Operation.CLOSE && channel.isReadable());
  }

  // Outliving the main process

  void changeStartInput(Channel in) {
    startIn = in;
  }

  void changeBaseOutput(Channel out) {
    baseOut = out;
  }

  /** Tells whether the process would read {@code from} for no one. */
  boolean readsInVain(Channel from) {
    return from == startIn && proc.origin().hasMainEnded() && hasNoReader();
  }

  /** Stops the process if it is waiting to read for no one, now or later. */
  void stopIfInVain() {
    Wait wait = proc.waitingFor();
    boolean writing = wait == this && operation == Operation.WRITE;
    if (wait != null && !writing && wait.channels().contains(startIn) && hasNoReader()) {
      proc.interrupt(Signal.Stop.CANCEL);
    }
  }

  /** Tells whether the output has closed, and if not starts to watch it. */
  private boolean hasNoReader() {
    if (proc.shields() > 0) {
      return false;
    } else if (baseOut.isClosed()) {
      return true;
    }
    if (outputWatcher == null) {
      outputWatcher =
          new Waiter(proc) {
            @Override
            protected void closed() {
              stopIfInVain();
            }
          };
    }
    if (!outputWatcher.isIn(baseOut.watchers())) {
      outputWatcher.withdraw();
      baseOut.watchers().add(outputWatcher);
    }
    return false;
  }

  void stopWatching() {
    if (outputWatcher != null) {
      outputWatcher.withdraw();
    }
  }
}
