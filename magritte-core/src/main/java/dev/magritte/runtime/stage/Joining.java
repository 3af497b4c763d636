package dev.magritte.runtime.stage;

import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Redirect;
import dev.magritte.runtime.channel.Pipe;
import dev.magritte.runtime.stage.StageRun.Phase;
import java.util.Arrays;

/** Fuses the runs of adjacent processes again, once they have gone smoothly for a while. */
final class Joining {
  /** Splitting and joining cost about as much as passing this many values through pipes. */
  static final int AFTER_VALUES = 64;

  private Joining() {}

  /** Lets the next stage take a run over now, as its next call may be as long as the last. */
  static boolean offer(Proc p, StageRun run) {
    boolean offers =
        run.smoothValues == AFTER_VALUES
            && run.isWholeProcess
            && p.out() instanceof Pipe
            && p.realm().observer() == null;
    if (offers) {
      p.out().nudgeReader(StageRun.class);
      p.giveWay();
    }
    return offers;
  }

  /** Takes over the stages of the process that writes the input, if nothing else can tell. */
  static void joinWriter(Proc p, StageRun run) {
    Proc writer = p.in() instanceof Pipe pipe && !pipe.isShared() ? pipe.writer() : null;
    if (writer == null
        || !writer.isMerelyReady()
        || !(writer.top() instanceof StageRun before)
        || before.smoothValues < run.smoothValues
        || !isBetweenValues(before)
        || !p.isAt(run)
        || run.feeder() >= 0
        || !isPrivatePipe(writer, p)) {
      return;
    }
    for (Stage stage : before.stages) {
      stage.placeAt(
          stage.site != null ? stage.site : writer.stage(),
          stage.trail != null ? stage.trail : before.inherited());
    }
    Stage[] joined = Arrays.copyOf(before.stages, before.stages.length + run.stages.length);
    System.arraycopy(run.stages, 0, joined, before.stages.length, run.stages.length);
    run.stages = joined;
    before.phase = Phase.SPENT;
    Redirect.replaceInput(p, writer.in());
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
        && reader.realm().observer() == null
        && reader.in().hasOneAtEachEnd()
        && Redirect.isAllBelow(writer)
        && Redirect.endsInputBelow(reader);
  }
}
