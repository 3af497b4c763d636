package dev.magritte.system.program;

import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Signal;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.call.Callee;
import dev.magritte.system.io.ByteSource;
import dev.magritte.system.io.FileErrors;
import dev.magritte.system.io.Marshalling;
import dev.magritte.system.io.TakesBytes;
import dev.magritte.system.io.WaitList;
import dev.magritte.system.io.WriteBehind;
import dev.magritte.value.Crash;
import dev.magritte.value.Many;
import org.jspecify.annotations.Nullable;

/** The body of the process that copies a program's input to it. */
final class ProgramInput extends Frame implements TakesBytes {
  private final Launch.Port port;
  private final Marshalling marshalling;
  private final String waiting;
  private final WaitList waiters;
  private final WriteBehind buffer;
  private final Object[] rendered = {Many.NONE};
  private @Nullable ByteSource file;
  private boolean drained;

  ProgramInput(Proc p, Launch launch, Marshalling marshalling, ChildProcess child) {
    this.port = launch.in;
    this.marshalling = marshalling;
    this.waiting = "to write to the program " + FileErrors.quote(launch.name);
    this.waiters = new WaitList(p.realm());
    this.buffer =
        new WriteBehind(
            () -> child.process().getOutputStream(), child.threads(), true, waiters::wakeAllSoon);
  }

  @Override
  public boolean takesBytes() {
    return port.passesBytes();
  }

  @Override
  protected void run(Proc p) {
    do {
      send(p, rendered[0]);
      rendered[0] = Many.NONE;
      Throwable failure = buffer.failure();
      if (p.hasWakeValue()) {
        accept(p, p.read());
      } else if (failure instanceof Crash crash) {
        throw crash;
      } else if (failure != null || (drained && !buffer.isCopying())) {
        // A program may close its input early, as `head` does.
        buffer.closeSoon();
        p.leave(Status.OK);
      } else if (drained || buffer.isFull()) {
        waiters.await(p, waiting);
      } else {
        accept(p, p.read());
      }
    } while (p.isAt(this) && p.step());
  }

  /** After a crash the program's input stays open, or it would take partial input for complete. */
  @Override
  protected void unwind(Proc p, Signal signal) {
    if (signal instanceof Signal.Closed closed && closed.input()) {
      drained = true;
      p.recover(Status.OK);
    } else {
      p.pop();
    }
  }

  /** Drops what is not yet sent, once the program has ended. */
  void release() {
    buffer.abandon();
    if (file != null) {
      file.close();
    }
  }

  private void accept(Proc p, @Nullable Object value) {
    Callee function = port.function();
    if (value == Channel.END) {
      drained = true;
    } else if (value instanceof ByteSource bytes) {
      file = bytes instanceof ProgramBytes ? file : bytes;
      buffer.copyFrom(bytes);
    } else if (value != null && function != null) {
      function.capture(p, rendered, 0, value);
    } else if (value != null) {
      send(p, value);
    }
  }

  private void send(Proc p, Object result) {
    for (Object value : Many.all(result)) {
      byte[] bytes = marshalling.encode(value, p.limits());
      buffer.write(bytes, bytes.length);
    }
  }
}
