package dev.magritte.runtime.stage;

import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Redirect;
import dev.magritte.runtime.channel.NullChannel;
import dev.magritte.runtime.channel.Pipe;
import dev.magritte.runtime.scope.Trail;
import dev.magritte.runtime.stage.StageRun.Phase;
import java.util.Objects;

/** Gives each stage of a fused run a process, as if they had never been fused. */
final class Splitting {
  private Splitting() {}

  /** Splits the run on top of {@code p}, which keeps the last stage. */
  static void split(Proc p, StageRun run) {
    if (p.isInterrupted()) {
      giveUp(p, run);
      return;
    }

    int last = run.stages.length - 1;
    Trail shared = run.sharedTrail();
    Channel in = run.first == 0 ? p.in() : NullChannel.EMPTY_INPUT.make(p.realm());
    for (int i = run.first; i < last; i++) {
      Stage stage = run.stages[i];
      Pipe pipe = Pipe.from(p, in, stage.site, stage.trail != null ? stage.trail : shared);
      Proc own = Objects.requireNonNull(pipe.writer());
      if (i == run.troubled) {
        own.takeOverLine(p);
      }
      own.start(part(run, i, true), p);
      in = pipe;
    }
    run.phase = Phase.SPENT;
    Redirect.enterStage(p, in, run.stages[last].site);
    if (run.isWholeProcess) {
      Redirect.restartInput(p);
    }
    p.push(part(run, last, run.isWholeProcess));
    if (run.troubled == last) {
      // The call is resumed now, but the earlier stages get their turn before the next one.
      p.giveWay();
      p.finishLine();
    }
  }

  /** No stage will get any further, but a call's frames may hold something to release. */
  private static void giveUp(Proc p, StageRun run) {
    if (run.troubled != StageRun.NOBODY
        && run.stages[run.troubled] instanceof CallingStage calling
        && calling.isBusy()) {
      Redirect.enter(p, null, NullChannel.of(p.realm()));
      calling.proceed(p);
    }
    p.raiseInterruption();
  }

  private static StageRun part(StageRun run, int index, boolean isWholeProcess) {
    StageRun part = new StageRun(new Stage[] {run.stages[index]}, isWholeProcess);
    part.thrown = index == run.troubled ? run.thrown : null;
    // A look at the limits also splits a run, and says nothing of its stages.
    boolean isEager =
        run.thrown == null
            && run.troubled != StageRun.NOBODY
            && run.smoothValues == Joining.AFTER_VALUES;
    part.smoothValues = isEager ? Joining.AFTER_VALUES : 0;
    return part;
  }
}
