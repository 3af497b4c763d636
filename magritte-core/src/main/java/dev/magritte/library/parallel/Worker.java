package dev.magritte.library.parallel;

import dev.magritte.common.MagritteException;
import dev.magritte.common.MagritteException.Kind;
import dev.magritte.host.channel.HostChannels;
import dev.magritte.runtime.Evaluation;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.Signal;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.Suspension;
import dev.magritte.runtime.call.CallState;
import dev.magritte.runtime.call.Callee;
import dev.magritte.runtime.channel.NullChannel;
import dev.magritte.runtime.limit.Allowance;
import dev.magritte.runtime.limit.Unmeasured;
import dev.magritte.runtime.scope.Trail;
import dev.magritte.runtime.stage.InHand;
import dev.magritte.system.grants.Workspace;
import dev.magritte.value.Crash;
import dev.magritte.value.Many;
import dev.magritte.value.Vector;
import dev.magritte.value.WorkerMark;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Makes calls on one thread, in a realm of its own. One evaluation makes as many as are waiting, so
 * a call costs about what it does under {@code each}.
 */
final class Worker implements Runnable, Unmeasured {
  private final Pool pool;
  private final WorkerValues values;
  private final Trail callers;
  private volatile @Nullable Evaluation evaluation;
  private volatile @Nullable Thread thread;
  private @Nullable Callee command;

  // The call that is under way
  private @Nullable Call call;
  private @Nullable Object argument;
  private long written;

  Worker(Pool pool) {
    this.pool = pool;
    this.values = new WorkerValues(pool.snapshot, pool.owner);
    this.callers = CallerSite.trail(pool.snapshot, values);
    values.realm.joinMemoryGroup(pool.memory, pool.snapshot::shared);
  }

  @Override
  public void run() {
    thread = Thread.currentThread();
    WorkerMark.countWorkers(1);
    try {
      try {
        for (call = pool.take(); call != null; call = pool.take()) {
          evaluate();
        }
      } finally {
        values.realm.close();
      }
    } catch (RuntimeException | Error thrown) {
      pool.fail(new MagritteException(Kind.CRASH, "unexpected " + thrown, null, List.of(), thrown));
    } finally {
      WorkerMark.countWorkers(-1);
      thread = null;
      pool.ended(this);
    }
  }

  /** Any thread may call, once the pool is stopping. */
  void cancel() {
    Evaluation running = evaluation;
    if (running != null) {
      running.cancel();
      // A virtual clock stands still while a realm has something to look at.
      values.realm.scheduler().post(() -> {});
    }
    LockSupport.unpark(thread);
  }

  /**
   * Ends the host's sources for the call under way, if the job is stopping. Any thread may call.
   */
  void followStop() {
    Evaluation running = evaluation;
    if (running != null && pool.hasEndedSources()) {
      HostChannels.endSources(running);
    }
  }

  private void evaluate() {
    Realm realm = values.realm;
    Evaluation running = new Evaluation(realm);
    Allowance allowance = pool.allowance;
    running.drawOn(allowance);
    evaluation = running;
    if (pool.isStopping()) {
      return;
    }
    followStop();
    realm.scheduler().lockToRun();
    try {
      Ends ends = new Ends(realm);
      running.start(new Calling(ends, allowance), ends, ends);
      running.run();
    } finally {
      realm.scheduler().unlock();
    }
    MagritteException failure = running.failure();
    Integer exitCode = running.exitCode();
    if (failure == null) {
      end(null, exitCode != null ? exitCode : Status.OK);
    } else if (failure.kind() != Kind.CANCELLED || !pool.isStopping()) {
      pool.fail(failure);
    }
  }

  /** Returns the owner's form of an output. An input that is passed on stays the same object. */
  @SuppressWarnings("ReferenceEquality") // An equal value may be another object.
  private Object forOwner(Call current, Object output) {
    return output == argument ? current.input : values.output(output);
  }

  private void write(Object output) {
    Call current = call;
    if (current == null) {
      throw new Crash("this call of the parallel 'fan' has ended, and can output nothing more");
    }
    current.pieces.add(new Call.Piece(current, forOwner(current, output), null));
    pool.announceUnlessBusy();
    if (++written >= Call.MOST_KEPT && written - current.taken >= Call.MOST_KEPT) {
      current.awaited = written - Call.MOST_KEPT / 2;
      current.blocked = Thread.currentThread();
      pool.announce();
      BooleanSupplier mayGoOn = () -> current.taken >= current.awaited || pool.isStopping();
      while (!mayGoOn.getAsBoolean() && !Thread.currentThread().isInterrupted()) {
        pool.parkUnless(mayGoOn);
      }
      current.blocked = null;
    }
  }

  private void end(@Nullable Object lastOutput, Object ending) {
    Call current = call;
    if (current == null) {
      return;
    }
    Object output = lastOutput == null ? null : forOwner(current, lastOutput);
    call = null;
    argument = null;
    written = 0;
    if (ending != Status.OK) {
      pool.noteFailure();
    }
    current.pieces.add(new Call.Piece(current, output, ending));
    pool.announceUnlessBusy();
  }

  /** Returns a crash as the owner's, with the worker's place and stack. */
  private Signal.Crashed forOwner(Signal.Crashed crashed) {
    Crash crash = crashed.crash();
    if (crash.getCause() instanceof UnsupportedOperationException cause
        && isOfReadOnlyView(cause)) {
      String why = "; the collections that a parallel 'fan' shares with its workers are read-only";
      crash =
          new Crash(
              crash.reason() + why,
              Objects.requireNonNull(crashed.describe(Kind.CRASH).location()),
              cause);
    }
    return crashed.movedTo(pool.owner.realm, (Crash) values.output(crash));
  }

  private static boolean isOfReadOnlyView(UnsupportedOperationException refusal) {
    StackTraceElement[] stack = refusal.getStackTrace();
    return stack.length > 0
        && stack[0].getClassName().startsWith("java.util.Collections$Unmodifiable");
  }

  /** The calls' output, and their input, which is empty. */
  private final class Ends extends NullChannel {
    Ends(Realm realm) {
      super(realm, "a call of 'fan'");
    }

    @Override
    public boolean offer(Proc writer, Object value) {
      write(value);
      return true;
    }
  }

  private final class Calling extends Frame {
    private final Ends ends;
    private final Allowance allowance;
    private boolean isInCall;

    Calling(Ends ends, Allowance allowance) {
      this.ends = ends;
      this.allowance = allowance;
    }

    @Override
    protected void run(Proc p) {
      boolean goOn = !isInCall || endCall(p, null);
      while (goOn) {
        goOn = makeCall(p) && p.step() && !p.isInterrupted();
      }
    }

    private boolean makeCall(Proc p) {
      if (call == null && allowance == pool.allowance) {
        call = pool.poll();
      }
      Call current = call;
      if (current == null) {
        p.leave(Status.OK);
        return false;
      } else if (command == null) {
        Workspace.of(p).inheritFolder(pool.folder);
        command = new Callee(((Vector) values.variable(pool.snapshot.command).get()).values(), 0);
      }
      Object value = current.frozen == null ? current.input : values.input(current.frozen);
      argument = value;
      isInCall = true;
      InHand.lendTo(p);
      Object result = command.call(p, CallState.first(p) | CallState.RETURNS_LAST, value);
      boolean isOneValue =
          !(result instanceof Status || result instanceof Many || result instanceof Suspension);
      p.finish(isOneValue ? Status.OK : result);
      return p.isAt(this) && endCall(p, isOneValue ? result : null);
    }

    private boolean endCall(Proc p, @Nullable Object lastOutput) {
      if (!p.discardStatus()) {
        return false;
      } else if (ends.hasOneAtEachEnd()) {
        end(lastOutput, Status.OK);
        isInCall = false;
        return true;
      } else if (lastOutput != null) {
        write(lastOutput);
      }
      // The call has started processes, and ends with the evaluation, which waits for those.
      p.leave(Status.OK);
      return false;
    }

    @Override
    protected void unwind(Proc p, Signal signal) {
      if (signal instanceof Signal.Closed) {
        String reason = "a call of a parallel 'fan' cannot read the fan's input; it gets one value";
        p.raise(new Signal.Crashed(p, new Crash(reason)));
        return;
      }
      p.pop();
      if (signal instanceof Signal.Crashed crashed) {
        end(null, forOwner(crashed));
        p.recover(Status.OK);
      }
    }

    @Override
    protected Trail inherited() {
      return callers;
    }

    @Override
    protected boolean costsStep() {
      return false;
    }
  }
}
