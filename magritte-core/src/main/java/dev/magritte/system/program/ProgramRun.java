package dev.magritte.system.program;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Signal;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.Supervisor;
import dev.magritte.runtime.call.Callee;
import dev.magritte.runtime.channel.NullChannel;
import dev.magritte.system.io.Decoding;
import dev.magritte.system.io.FileErrors;
import dev.magritte.system.io.Marshalling;
import dev.magritte.system.io.ValueOutput;
import dev.magritte.system.io.WaitList;
import dev.magritte.value.Crash;
import java.nio.charset.Charset;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The frame of a running program. It returns or unwinds only once the program is reaped. */
final class ProgramRun extends Frame implements Supervisor {
  /** After a crash upstream, how long a program has to pass on what came before it. */
  private static final long AFTER_CRASH_MILLIS = 250;

  private final Launch launch;
  private final boolean fed;
  private final String waiting;
  private final WaitList waiters;
  private @Nullable ChildProcess child;
  private @Nullable ProgramOutput output;
  private @Nullable ProgramInput input;
  private @Nullable Proc feeder;
  private @Nullable Proc errorReader;
  private Signal.@Nullable Crashed upstream;
  private boolean calling;
  private boolean released;

  ProgramRun(Proc p, Launch launch, boolean fed) {
    this.launch = launch;
    this.fed = fed;
    this.waiting = "for the program " + FileErrors.quote(launch.name);
    this.waiters = new WaitList(p.realm());
  }

  @Override
  protected void run(Proc p) {
    if (child == null || output == null) {
      start(p);
      return;
    }
    do {
      if (calling) {
        calling = false;
        p.discardStatus();
      } else {
        advance(p, child, output);
      }
    } while (p.isAt(this) && p.step());
  }

  @Override
  protected void unwind(Proc p, Signal signal) {
    if (child != null && !released) {
      child.stop(0);
      if (!child.hasEnded()) {
        waiters.await(p, waiting + " to stop");
        return;
      }
      release(child);
    }
    if (upstream != null) {
      upstream.report();
    }
    p.pop();
  }

  /** Hears of the end of the process that feeds the program, or that reads its standard error. */
  @Override
  public void ended(Proc ended, @Nullable Signal why) {
    feeder = ended == feeder ? null : feeder;
    errorReader = ended == errorReader ? null : errorReader;
    if (why instanceof Signal.Crashed crash && released) {
      crash.report();
    } else if (why instanceof Signal.Crashed crash && child != null) {
      upstream = crash;
      child.stop(AFTER_CRASH_MILLIS);
    }
    waiters.wakeAll();
  }

  private void start(Proc p) {
    if (p.shields() == 0 && !p.checkOutput()) {
      return;
    }
    child = new ChildProcess(p.realm(), waiters, launch.builder, fed, launch.errors == null);
    output = new ProgramOutput(launch, child, waiters);
    Marshalling marshalling = launch.in.marshalling();
    if (fed && marshalling != null) {
      input = new ProgramInput(p, launch, marshalling, child);
      feeder = assistant(p, input, p.in(), NullChannel.of(p.realm()));
    }
    if (launch.errors != null) {
      Charset encoding = Objects.requireNonNullElse(launch.encoding, UTF_8);
      Decoding lines = ErrorLines.decoding(encoding, p.limits());
      Frame body = new ValueOutput(p, new ErrorLines(child, launch.name), lines, waiting, !fed);
      errorReader = assistant(p, body, NullChannel.of(p.realm()), launch.errors);
    }
  }

  /** Starts a process that serves the program, and that is as hard to stop as {@code p} is. */
  private Proc assistant(Proc p, Frame body, Channel in, Channel out) {
    Proc started = p.spawn(body, in, out, this);
    if (p.shields() > 0) {
      started.shield();
    }
    return started;
  }

  private void advance(Proc p, ChildProcess running, ProgramOutput from) {
    Object next = running.startFailure() == null ? next(p, running, from) : Channel.END;
    Callee function = launch.out.function();
    if (next == Channel.END && running.hasEnded() && errorReader == null) {
      finish(p, running);
    } else if (next == Channel.END && running.hasEnded() && !fed) {
      // Only the reader of the standard error is left, and its channel may be in a deadlock.
      waiters.awaitProcess(p, "to pass on the standard error of " + FileErrors.quote(launch.name));
    } else if (next == null || next == Channel.END) {
      // A program whose input is still open may be waiting for it, as a parked process does.
      waiters.awaitWhileWanted(p, waiting, feeder == null);
    } else if (next == ProgramOutput.NO_READER) {
      if (p.checkOutput()) {
        waiters.awaitReader(p);
      }
    } else if (function != null) {
      calling = true;
      function.start(p, next);
    } else {
      p.write(next);
    }
  }

  private static @Nullable Object next(Proc p, ChildProcess running, ProgramOutput from) {
    try {
      return from.next(p);
    } catch (Crash crash) {
      if (running.startFailure() == null) {
        throw crash;
      }
      return Channel.END;
    }
  }

  private void finish(Proc p, ChildProcess ended) {
    release(ended);
    Exception failure = ended.startFailure();
    if (failure != null) {
      throw FileErrors.starting(launch.name, failure);
    } else if (upstream != null) {
      p.raise(upstream);
      upstream = null;
    } else if (launch.onExit != null) {
      launch.onExit.accept(ended.exitCode());
      p.leave(Status.OK);
    } else if (ended.exitCode() == 0) {
      p.leave(Status.OK);
    } else {
      Crash crash =
          new Crash(FileErrors.quote(launch.name) + " exited with code " + ended.exitCode());
      p.leave(Status.mustBeTested(new Signal.Crashed(p, crash)));
    }
  }

  private void release(ChildProcess ended) {
    released = true;
    if (feeder != null) {
      feeder.interrupt(Signal.Stop.ABORT);
    }
    if (errorReader != null) {
      errorReader.interrupt(Signal.Stop.ABORT);
    }
    if (input != null) {
      input.release();
    }
    ended.release();
  }
}
