package dev.magritte.library.control;

import dev.magritte.common.Location;
import dev.magritte.common.MagritteException;
import dev.magritte.library.time.Sleep;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Signal;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.call.Callee;
import dev.magritte.value.Crash;
import dev.magritte.value.Environment;
import dev.magritte.value.Nil;
import dev.magritte.value.Numbers;
import dev.magritte.value.Printer;

/** A frame that lies under a call and acts on its crash. Limits and cancellation pass it by. */
abstract class Rescue extends Frame {

  abstract void crashed(Proc p, Signal.Crashed crash);

  @Override
  protected final void unwind(Proc p, Signal signal) {
    if (signal instanceof Signal.Crashed crash) {
      crashed(p, crash);
    } else {
      p.pop();
    }
  }

  static final class Try extends Rescue {
    @Override
    protected boolean costsStep() {
      return false;
    }

    @Override
    protected void run(Proc p) {
      p.testStatus();
      p.pop();
    }

    @Override
    void crashed(Proc p, Signal.Crashed crash) {
      p.recover(Status.FAILED);
      p.pop();
    }
  }

  static final class Catch extends Rescue {
    private static final String[] KEYS = {"message", "value", "at"};

    private final Callee handler;
    private boolean handling;

    Catch(Object handler) {
      this.handler = new Callee(handler);
    }

    @Override
    protected boolean costsStep() {
      return false;
    }

    @Override
    protected void run(Proc p) {
      // A program's failure that nothing has tested is a crash for the handler.
      if (handling || p.discardStatus()) {
        p.pop();
      }
    }

    @Override
    void crashed(Proc p, Signal.Crashed crash) {
      if (handling) {
        p.pop();
        return;
      }
      handling = true;
      p.recover(Status.OK);
      String message = crash.crash().reason();
      Object value = crash.crash() instanceof ScriptCrash own ? own.value() : message;
      Location at = crash.describe(MagritteException.Kind.CRASH).location();
      Object[] fields = {message, value, at == null ? Nil.NIL : at.toString()};
      handler.start(p, Environment.of(KEYS, fields));
    }

    @Override
    protected boolean isSpent() {
      return handling;
    }
  }

  /** Tries again after a crash or a failure. The last attempt ends as it would without this. */
  static final class Retry extends Rescue {
    private final Callee command;
    private final Backoff backoff;
    private long attempts;
    private boolean isDue = true;

    Retry(Object[] args, Backoff backoff) {
      this.command = new Callee(args, 1);
      this.backoff = backoff;
      attempts = Numbers.count(args[0]);
      if (attempts < 1) {
        throw new Crash("'retry' needs at least 1 attempt, not " + Printer.brief(args[0]));
      }
    }

    @Override
    protected void run(Proc p) {
      if (!isDue && (p.status().isSuccess() || --attempts == 0)) {
        p.pop();
        return;
      }
      p.testStatus();
      long pause = isDue ? 0 : backoff.nextNanos();
      isDue = pause > 0;
      if (isDue) {
        p.push(new Sleep(pause));
      } else {
        command.start(p);
      }
    }

    @Override
    void crashed(Proc p, Signal.Crashed crash) {
      if (attempts == 1) {
        p.pop();
      } else {
        p.recover(Status.FAILED);
      }
    }
  }
}
