package dev.magritte.runtime;

import java.util.Objects;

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
   * Fuses stages for one value: if a pipe's only waiting reader is a {@link Stage}, it handles the
   * value at once, on the writer's steps, and so does each such stage that it passes a value on to.
   * Returns false, having done nothing, if the first cannot.
   *
   * <p>The scheduler could have run them in this order, so no script can tell. What is saved is the
   * trip through the queues: a reader that is then ready for more has never left its place.
   */
  static boolean fuse(Proc writer, Pipe pipe, Object value) {
    Evaluation evaluation = writer.payer;
    Proc reader = writer.fuel > 1 ? pipe.fusibleReader(evaluation) : null;
    if (reader == null || evaluation.stackLevels() >= Evaluation.MOST_STACK_LEVELS) {
      return false;
    }
    evaluation.busy++;
    evaluation.inTurn++;
    Pipe input = pipe;
    Object passed = value;
    int fuel = writer.fuel;
    boolean ready = false;
    while (true) {
      Stage stage = input.stage();
      reader.wait = null;
      // A value that has set out gets through; the slice then ends at its writer.
      reader.fuel = Math.max(fuel - 1, 2);
      evaluation.watch.running = reader;
      try {
        passed = stage.pass(reader, passed);
        fuel = reader.fuel;
        if (passed != null && fuel > 1 && reader.out instanceof Pipe output) {
          Proc next = output.fusibleReader(evaluation);
          if (next != null && input.keepsPlaceOf(reader) && !evaluation.mainEnded) {
            // Its write cannot fail, so it waits again, and the next reader is busy in its place.
            reader.fuel = 0;
            reader.wait = reader.channelWait;
            reader = next;
            input = output;
            continue;
          }
        }
        if (passed != null) {
          reader.write(passed);
        }
        ready = stage.catchUp(reader) && reader.mayRead(input);
      } catch (Throwable thrown) {
        fail(reader, thrown);
      }
      break;
    }
    evaluation.watch.running = writer;
    evaluation.inTurn--;
    writer.fuel = reader.fuel > 2 ? Math.min(writer.fuel, reader.fuel) : 1;
    endFused(reader, ready && input.keepsPlaceOf(reader));
    return true;
  }

  private static void endFused(Proc reader, boolean waitsOn) {
    ChannelWait waiter = Objects.requireNonNull(reader.channelWait);
    if (waitsOn) {
      reader.fuel = 0;
      reader.park(waiter);
      return;
    }
    if (reader.wait != waiter) {
      waiter.withdraw();
    }
    end(reader);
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
