package dev.magritte.library.process;

import dev.magritte.common.Location;
import dev.magritte.common.MagritteException;
import dev.magritte.library.stream.Each;
import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Redirect;
import dev.magritte.runtime.Signal;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.call.Callee;
import dev.magritte.runtime.call.Primitive;
import dev.magritte.runtime.channel.Channels;
import dev.magritte.value.Environment;
import dev.magritte.value.Nil;
import org.jspecify.annotations.Nullable;

/**
 * {@code divert}: runs {@code each}, and sends a call's crash to a channel. It is a writer of that
 * channel for as long as it runs, as a redirect would be.
 */
final class Divert extends Frame {
  private static final String[] KEYS = {"input", "message", "at"};

  private final Channel channel;
  private final Callee command;
  private boolean isStarted;
  private boolean isRegistered;

  Divert(Proc p, Object[] args) {
    channel = Channels.of(p, args[0]);
    command = new Callee(args, 1);
  }

  @Override
  protected void run(Proc p) {
    if (isStarted) {
      leave(p, null);
      return;
    }
    isStarted = true;
    isRegistered = true;
    channel.addWriter();
    p.finish(new Each(new Callee(Primitive.unary("divert", (unused, value) -> new Call(value)))));
  }

  @Override
  protected void unwind(Proc p, Signal signal) {
    leave(p, signal);
  }

  private void leave(Proc p, @Nullable Signal why) {
    if (isRegistered) {
      isRegistered = false;
      channel.removeWriter(p, why);
    }
    p.pop();
  }

  private final class Call extends Frame {
    private final Object input;
    private boolean isCalled;
    private boolean hasCrashed;

    Call(Object input) {
      this.input = input;
    }

    @Override
    protected void run(Proc p) {
      if (!isCalled) {
        isCalled = true;
        command.start(p, input);
      } else if (p.discardStatus()) {
        p.pop();
      }
    }

    @Override
    protected void unwind(Proc p, Signal signal) {
      if (hasCrashed || !(signal instanceof Signal.Crashed crash)) {
        p.pop();
        return;
      }
      hasCrashed = true;
      p.recover(Status.OK);
      Location at = crash.describe(MagritteException.Kind.CRASH).location();
      Object[] fields = {input, crash.crash().reason(), at == null ? Nil.NIL : at.toString()};
      Redirect.enter(p, null, channel);
      p.push(new Send(Environment.of(KEYS, fields), crash));
    }
  }

  /** Writes the account of a crash. If the channel has closed, the crash goes on instead. */
  private static final class Send extends Frame {
    private final Object account;
    private final Signal.Crashed crash;
    private boolean isWritten;

    Send(Object account, Signal.Crashed crash) {
      this.account = account;
      this.crash = crash;
    }

    @Override
    protected void run(Proc p) {
      if (isWritten) {
        p.leave(Status.OK);
      } else {
        isWritten = true;
        p.write(account);
      }
    }

    @Override
    protected void unwind(Proc p, Signal signal) {
      if (signal instanceof Signal.Closed) {
        p.reraise(crash);
      } else if (signal instanceof Signal.Crashed) {
        crash.report();
      }
      p.pop();
    }
  }
}
