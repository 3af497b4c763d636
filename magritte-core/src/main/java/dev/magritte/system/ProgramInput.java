package dev.magritte.system;

import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Signal;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.call.Callee;
import dev.magritte.value.Crash;
import dev.magritte.value.Many;
import org.jspecify.annotations.Nullable;

/** The body of the process that copies a program's input to it. */
final class ProgramInput extends Frame implements TakesBytes {
  private final Launch.Port port;
  private final Marshalling marshalling;
  private final String waiting;
  private final Bell bell;
  private final Outflow outflow;
  private final Object[] rendered = {Many.NONE};
  private @Nullable ByteSource file;
  private boolean drained;

  ProgramInput(Proc p, Launch launch, Marshalling marshalling, Child child) {
    this.port = launch.in;
    this.marshalling = marshalling;
    this.waiting = "to write to the program " + Grants.quote(launch.name);
    this.bell = new Bell(p.realm());
    this.outflow =
        new Outflow(() -> child.process().getOutputStream(), child.threads(), true, bell::ringSoon);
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
      Throwable failure = outflow.failure();
      if (p.hasWakeValue()) {
        accept(p, p.read());
      } else if (failure instanceof Crash crash) {
        throw crash;
      } else if (failure != null || (drained && !outflow.isPouring())) {
        // A program may close its input early, as `head` does.
        outflow.closeSoon();
        p.leave(Status.OK);
      } else if (drained || outflow.isFull()) {
        bell.await(p, waiting);
      } else {
        accept(p, p.read());
      }
    } while (p.isAt(this) && p.step());
  }

  /** The program's input stays open, so that it never takes a part for the whole. */
  @Override
  protected void unwind(Proc p, Signal signal) {
    if (signal instanceof Signal.Closed closed && closed.input()) {
      drained = true;
      p.recover(Status.OK);
    } else {
      p.pop();
    }
  }

  /** Is called once the program has ended. */
  void release() {
    outflow.abandon();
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
      outflow.pour(bytes);
    } else if (value != null && function != null) {
      function.capture(p, rendered, 0, value);
    } else if (value != null) {
      send(p, value);
    }
  }

  private void send(Proc p, Object result) {
    for (Object value : Many.all(result)) {
      byte[] bytes = marshalling.encode(value, p.limits());
      outflow.write(bytes, bytes.length);
    }
  }
}
