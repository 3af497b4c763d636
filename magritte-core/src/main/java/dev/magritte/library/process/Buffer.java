package dev.magritte.library.process;

import dev.magritte.library.stream.Drop;
import dev.magritte.library.support.Sizes;
import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.Suspension;
import dev.magritte.runtime.channel.Selection;
import java.util.ArrayDeque;

/** {@code buffer}: reads ahead of its reader. A crash upstream comes after the values it holds. */
final class Buffer extends Frame {
  private static final int READ = 0;
  private static final int WRITE = 1;

  private final ArrayDeque<Object> held = new ArrayDeque<>();
  private final long capacity;
  private boolean inputEnded;

  private Buffer(long capacity) {
    this.capacity = capacity;
  }

  static Suspension of(long capacity) {
    return capacity > 0 ? new Buffer(capacity) : new Drop(0);
  }

  @Override
  protected void run(Proc p) {
    Selection.Outcome outcome = Selection.outcome(p);
    if (outcome != null && outcome.tag() == READ) {
      Sizes.add(p, held, outcome.value());
    } else if (outcome != null) {
      held.removeFirst();
    }
    boolean moved;
    do {
      moved = move(p);
    } while (moved && p.step());
  }

  /** Passes one value in or out; if neither can be done now, waits for either. */
  private boolean move(Proc p) {
    if (!held.isEmpty()) {
      if (!p.checkOutput()) {
        return false;
      }
      if (p.out().offer(p, held.getFirst())) {
        held.removeFirst();
        return true;
      }
    } else if (inputEnded) {
      if (p.in().passEnd(p)) {
        p.leave(Status.OK);
      }
      return false;
    }
    Selection selection = new Selection(p);
    if (!inputEnded && held.size() < capacity) {
      if (!p.in().mayRead(p)) {
        return false;
      }
      Object value = p.in().poll(p);
      if (value != null) {
        inputEnded = value == Channel.END;
        if (!inputEnded) {
          Sizes.add(p, held, value);
        }
        return true;
      }
      selection.read(READ, p.in());
    }
    if (!held.isEmpty()) {
      selection.write(WRITE, p.out(), held.getFirst());
    }
    selection.park();
    return false;
  }
}
