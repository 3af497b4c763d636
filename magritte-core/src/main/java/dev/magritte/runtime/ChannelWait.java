package dev.magritte.runtime;

import dev.magritte.value.Nil;
import java.util.List;

/** A wait on one channel. Each process keeps one and uses it again. */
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

  Operation operation = Operation.READ;
  Channel channel;

  ChannelWait(Proc proc, Channel channel) {
    super(proc);
    this.channel = channel;
  }

  @Override
  boolean receive(Object value) {
    if (proc.wait != this) {
      // A fused stage keeps its place while it works, and a callback has let another writer run.
      return false;
    } else if (operation == Operation.PEEK) {
      proc.wake();
      return false;
    }
    proc.wakeWith(value);
    return true;
  }

  @Override
  void sent() {
    offered = Nil.NIL;
    proc.wake();
  }

  @Override
  void closed() {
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
    return operation == Operation.WRITE
        || (operation == Operation.CLOSE && !(channel instanceof Collector));
  }
}
