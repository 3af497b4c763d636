package dev.magritte.library.parallel;

import dev.magritte.common.MagritteException;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.PendingWakeup;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Signal;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.stage.Relay;
import dev.magritte.runtime.stage.StageWithWorkers;
import dev.magritte.runtime.stage.Undelivered;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/** {@code fan { parallel = $true }}: hands its input to the workers, and passes on their output. */
public final class ParallelFan extends Relay {
  private final long workers;
  private final Object[] words;
  private final ReadAhead readAhead;

  /** What all the calls give, unless the fan is ordered. */
  private final @Nullable Queue<Call.Piece> merged;

  /** In the input's order. One that is over stays until it is the first, or many are. */
  private final ArrayDeque<Call> calls = new ArrayDeque<>();

  private final Closing closing = new Closing();
  private int unfinished;
  private @Nullable Pool pool;
  private Call.@Nullable Piece current;
  private @Nullable PendingWakeup wakeup;
  private boolean hasNews;

  private ParallelFan(Proc p, boolean isOrdered, long workers, Object[] words) {
    this.workers = workers;
    this.words = words;
    this.readAhead = new ReadAhead(workers, p.realm().host());
    this.merged = isOrdered ? null : new ConcurrentLinkedQueue<>();
  }

  /** Takes the command with its leading arguments. */
  public static Frame of(Proc p, boolean isOrdered, long workers, Object[] words) {
    return new ParallelFan(p, isOrdered, workers, words).closing;
  }

  @Override
  protected boolean wantsInput(Proc p) {
    return unfinished < readAhead.size() && (pool == null || !pool.hasFailed());
  }

  @Override
  protected void take(Proc p, Object value) {
    Call call = new Call(value, merged != null ? merged : new ConcurrentLinkedQueue<>());
    if (pool == null) {
      pool = new Pool(p, words, this::hear);
    }
    pool.follow(p.evaluation());
    call.frozen = Copying.isNeededFor(value) ? pool.snapshot.freezeInput(value) : null;
    pool.add(call, Math.min(workers, unfinished + 1));
    calls.add(call);
    unfinished++;
  }

  private void hear() {
    hasNews = true;
    nudge();
    closing.nudge();
  }

  @Override
  protected @Nullable Object next(Proc p) {
    hasNews = false;
    // A virtual clock must not move on for the workers while this hands them more.
    p.realm().scheduler().joinClock(p.realm().host());
    if (pool == null) {
      return null;
    }
    if (p.evaluation().hasEndedSources()) {
      pool.follow(p.evaluation());
    }
    MagritteException fatal = pool.fatal();
    if (fatal != null) {
      closing.hasToldFatal = true;
      p.evaluation().stopLike(p, fatal);
      return null;
    }
    for (Call.Piece piece = piece(); piece != null; piece = piece()) {
      if (piece.value() != null) {
        expectWorkers(p, false);
        return piece.value();
      }
      sent(p);
      if (piece.ending() instanceof Signal.Crashed crash) {
        p.reraise(crash);
        return null;
      } else if (piece.ending() instanceof Integer code) {
        p.evaluation().exit(p, code);
        return null;
      }
    }
    expectWorkers(p, unfinished > 0);
    return null;
  }

  private Call.@Nullable Piece piece() {
    if (current == null && unfinished > 0) {
      current = calls.element().pieces.poll();
    }
    return current;
  }

  /** Waiting for the reader may be a deadlock, whatever the workers do. */
  private void expectWorkers(Proc p, boolean isExpecting) {
    if (isExpecting && wakeup == null) {
      wakeup = PendingWakeup.onWorkers(p);
    } else if (!isExpecting && wakeup != null) {
      wakeup.end();
      wakeup = null;
    }
  }

  @Override
  protected void sent(Proc p) {
    Call.Piece piece = Objects.requireNonNull(current);
    current = null;
    if (piece.ending() == null) {
      piece.call().noteTaken();
    } else if (piece.ending() == Status.OK) {
      piece.call().isOver = true;
      unfinished--;
      readAhead.noteFinished();
      while (!calls.isEmpty() && calls.element().isOver) {
        calls.remove();
      }
      if (calls.size() > 4 * readAhead.size()) {
        calls.removeIf(call -> call.isOver);
      }
    }
  }

  @Override
  protected boolean isDone(Proc p) {
    return hasInputEnded() && unfinished == 0 && p.isAt(this);
  }

  @Override
  protected long nanosToWait(Proc p) {
    if (pool != null) {
      pool.follow(p.evaluation());
      if (readAhead.hasGrown()) {
        pool.linger((int) readAhead.size() / 4);
      }
    }
    // Another thread may have run the realm while the input was read.
    return hasNews ? 0 : NEVER;
  }

  /** Accounts for the calls that were under way, once nothing more can come of them. */
  private void reportUnfinished(Proc p) {
    List<Call.Piece> left = new ArrayList<>(current == null ? List.of() : List.of(current));
    for (Call call : calls) {
      for (Call.Piece piece = call.pieces.poll(); piece != null; piece = call.pieces.poll()) {
        left.add(piece);
      }
    }
    Set<Call> withOutput = new HashSet<>();
    for (Call.Piece piece : left) {
      if (piece.value() != null) {
        withOutput.add(piece.call());
      } else if (piece.ending() instanceof Signal.Crashed crash) {
        crash.report();
      }
      piece.call().isOver |= piece.ending() == Status.OK && !withOutput.contains(piece.call());
    }
    for (Call call : calls) {
      if (!call.isOver) {
        Undelivered.report(p, call.input);
      }
    }
  }

  private final class Closing extends StageWithWorkers {
    private boolean hasToldFatal;

    @Override
    protected Frame stage() {
      return ParallelFan.this;
    }

    @Override
    protected boolean stopWorkers(Proc p) {
      if (pool != null) {
        pool.stop();
      }
      boolean isAnyLeft = pool != null && pool.hasWorkers();
      expectWorkers(p, isAnyLeft);
      return isAnyLeft;
    }

    @Override
    protected void leave(Proc p, @Nullable Signal why) {
      expectWorkers(p, false);
      MagritteException fatal = pool == null || hasToldFatal ? null : pool.fatal();
      if (pool != null) {
        pool.owner.leave();
        pool.follow(p.evaluation());
        reportUnfinished(p);
      }
      super.leave(p, why);
      if (fatal != null) {
        p.evaluation().stopLike(p, fatal);
      }
    }
  }
}
