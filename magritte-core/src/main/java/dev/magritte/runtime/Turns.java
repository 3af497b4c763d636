package dev.magritte.runtime;

/** Runs a process for a while: on the scheduler's word, or inside the turn of its writer. */
final class Turns {
  private Turns() {}

  /** Runs until the process parks, ends or has taken {@code slice} steps; returns those taken. */
  static int take(Proc p, int slice) {
    p.fuel = slice;
    do {
      try {
        if (p.pending != null
            && (p.isInterruptible() || p.nextInterruption() == Signal.Stop.KILL)) {
          p.raiseInterruption();
        }
        if (p.signal == null) {
          p.top().run(p);
        } else {
          p.top().unwind(p, p.signal);
        }
      } catch (Throwable thrown) {
        fail(p, thrown);
      }
    } while (--p.fuel > 0 && p.wait == null && p.top != null);
    int taken = slice - p.fuel;
    end(p);
    return taken;
  }

  /**
   * Fuses two stages for one value: if a pipe's only waiting reader is a {@link Stage}, it handles
   * the value at once, on the writer's steps. Returns false, having done nothing, if it cannot.
   *
   * <p>The scheduler could have run the two in this order, so no script can tell. What is saved is
   * the trip through the queues: a reader that is then ready for more has never left its place.
   */
  static boolean fuse(Proc writer, Channel pipe, ChannelWait waiter, Object value) {
    Proc reader = waiter.proc;
    Stage stage = waiter.stage;
    Evaluation evaluation = writer.payer;
    if (stage == null
        || reader.wait != waiter
        || reader.origin != evaluation
        || reader.payer != evaluation
        || reader.pending != null
        || writer.fuel <= 2
        || evaluation.stackLevels() >= Evaluation.MOST_STACK_LEVELS) {
      return false;
    }
    reader.wait = null;
    reader.fuel = writer.fuel - 1;
    evaluation.busy++;
    evaluation.inTurn++;
    evaluation.watch.running = reader;
    boolean ready = false;
    try {
      ready = stage.handle(reader, value) && reader.mayRead(pipe);
    } catch (Throwable thrown) {
      fail(reader, thrown);
    }
    evaluation.watch.running = writer;
    evaluation.inTurn--;
    writer.fuel = Math.min(writer.fuel, reader.fuel);
    boolean inPlace = waiter.stage != null && waiter.queue != null;
    if (ready && inPlace && reader.pending == null) {
      reader.fuel = 0;
      reader.park(waiter);
    } else {
      if (inPlace) {
        waiter.withdraw();
      }
      end(reader);
    }
    return true;
  }

  private static void fail(Proc p, Throwable thrown) {
    Memory.makeRoomAfter(thrown);
    p.giveUpWait();
    Failures.raise(p, thrown);
  }

  private static void end(Proc p) {
    p.fuel = 0;
    if (p.top == null) {
      p.realm().processes.end(p);
    } else if (p.wait == null) {
      p.payer.enqueue(p);
    } else if (p.signal != null || p.nextInterruption() != null) {
      // It was interrupted in the middle of the step that parked it.
      p.giveUpWait();
    }
  }
}
