package dev.magritte.runtime.stage;

import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Redirect;
import dev.magritte.runtime.channel.Pipe;
import dev.magritte.runtime.stage.StageRun.Phase;
import java.util.Arrays;

/** Fuses the runs of adjacent processes again, once they have gone smoothly for a while. */
final class Joining {
  /** Splitting and joining cost about as much as passing this many values through pipes. */
  static final int AFTER_VALUES = 64;

  /** A call with several outputs waits for its pipe, so it is never smooth until it is fused. */
  private static final int ANYWAY_AFTER_VALUES = 4 * AFTER_VALUES;

  private Joining() {}

  /** Lets the next stage take a run over now, as its next call may be as long as the last. */
  static boolean offer(Proc p, StageRun run) {
    boolean offers =
        run.isWholeProcess
            && p.out() instanceof Pipe pipe
            && (run.smoothValues == AFTER_VALUES || pipe.hasCarried(ANYWAY_AFTER_VALUES))
            && !p.realm().isObserved();
    if (offers) {
      run.smoothValues = AFTER_VALUES;
      p.out().nudgeReader(StageRun.class);
      p.giveWay();
    }
    return offers;
  }

  /** Takes over the stages of the process that writes the input, and tells whether it could. */
  static boolean joinWriter(Proc p, StageRun run) {
    Proc writer = p.in() instanceof Pipe pipe && !pipe.isShared() ? pipe.writer() : null;
    if (writer == null
        || !(writer.top() instanceof StageRun before)
        || (before.smoothValues < run.smoothValues
            && (before.isFused() || before.stages[0] instanceof CallingStage))
        || !isBetweenValues(before)
        || !p.isAt(run)
        || run.feeder() >= 0
        || !isPrivatePipe(writer, p)
        || keepsInputOpen(writer, before)) {
      return false;
    }
    Stage last = before.stages[before.stages.length - 1];
    if (!writer.isInterrupted() && last.held == null && p.in().hasValue(p)) {
      // It is waiting to write, and the value goes back to where it came from.
      last.held = p.in().poll(p);
    }
    if (!writer.isMerelyReady()) {
      return false;
    }
    for (Stage stage : before.stages) {
      stage.placeAt(
          stage.site != null ? stage.site : writer.stage(),
          stage.trail != null ? stage.trail : before.inherited());
    }
    Stage[] joined = Arrays.copyOf(before.stages, before.stages.length + run.stages.length);
    System.arraycopy(run.stages, 0, joined, before.stages.length, run.stages.length);
    run.stages = joined;
    run.phase = Phase.MOVING;
    before.phase = Phase.SPENT;
    Redirect.replaceInput(p, writer.in());
    // Until the writer has ended, no slice is extended, and the one before it cannot be joined.
    p.giveWay();
    return true;
  }

  /**
   * Tells whether it reads no more, but its end may close a channel that a script holds. Joined and
   * split again, it would end before the later stages' last call, which may read that channel.
   */
  private static boolean keepsInputOpen(Proc writer, StageRun run) {
    Channel in = writer.in();
    return run.stages[0].hasEnded()
        && (in instanceof Pipe pipe ? pipe.isShared() : in.getClass() == Channel.class);
  }

  private static boolean isBetweenValues(StageRun run) {
    return run.phase != Phase.STUCK
        && run.phase != Phase.SPENT
        && run.first == 0
        && !(run.stages[0] instanceof CallingStage stage && stage.isBusy());
  }

  /** Tells whether only these two runs use the pipe between them, or can see it. */
  private static boolean isPrivatePipe(Proc writer, Proc reader) {
    return writer.out() == reader.in()
        && writer.evaluation() == reader.evaluation()
        && !reader.realm().isObserved()
        && reader.in().hasOneAtEachEnd()
        && Redirect.isAllBelow(writer)
        && Redirect.endsInputBelow(reader);
  }
}
