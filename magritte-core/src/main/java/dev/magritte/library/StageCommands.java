package dev.magritte.library;

import static dev.magritte.runtime.Command.ANY;

import dev.magritte.runtime.Builtin;
import dev.magritte.runtime.Callee;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Redirect;
import dev.magritte.runtime.Stage;
import dev.magritte.runtime.Status;
import dev.magritte.value.Crash;
import dev.magritte.value.Equality;
import dev.magritte.value.Nil;
import dev.magritte.value.Numbers;
import dev.magritte.value.Printer;
import dev.magritte.value.Vector;
import dev.magritte.value.Vectors;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.Set;

/** Stages that reshape a stream as it passes. */
final class StageCommands {
  static final String NAMES =
      "take-while drop-while take-until distinct chunk window enumerate flatten tap";

  private StageCommands() {}

  static Object make(String name) {
    return switch (name) {
      case "take-while" -> new Builtin(name, 1, ANY, (p, args) -> p.push(new Prefix(args, true)));
      case "take-until" -> new Builtin(name, 1, ANY, (p, args) -> p.push(new Prefix(args, false)));
      case "drop-while" -> new Builtin(name, 1, ANY, (p, args) -> p.push(new DropWhile(args)));
      case "distinct" -> new Builtin(name, 0, 0, (p, args) -> p.push(new Distinct()));
      case "chunk" -> new Builtin(name, 1, 1, (p, args) -> p.push(new Runs(args[0], false)));
      case "window" -> new Builtin(name, 1, 1, (p, args) -> p.push(new Runs(args[0], true)));
      case "enumerate" -> new Builtin(name, 0, 0, (p, args) -> p.push(new Enumerate()));
      case "flatten" -> new Builtin(name, 0, 0, (p, args) -> p.push(new Flatten()));
      case "tap" -> new Builtin(name, 1, ANY, (p, args) -> p.push(new Tap(args)));
      default -> throw Library.unknown(name);
    };
  }

  /** Passes values on for as long as their test gives {@code wanted}. */
  private static final class Prefix extends Sieve {
    private final boolean wanted;

    Prefix(Object[] command, boolean wanted) {
      super(command);
      this.wanted = wanted;
    }

    @Override
    void tested(Proc p, Object value, boolean held) {
      if (held == wanted) {
        p.write(value);
      } else {
        end(p, Status.OK);
      }
    }
  }

  private static final class DropWhile extends Sieve {
    private boolean dropping = true;

    DropWhile(Object[] command) {
      super(command);
    }

    @Override
    protected void accept(Proc p, Object value) {
      if (dropping) {
        super.accept(p, value);
      } else {
        p.write(value);
      }
    }

    @Override
    void tested(Proc p, Object value, boolean held) {
      if (!held) {
        dropping = false;
        p.write(value);
      }
    }

    @Override
    protected boolean skips() {
      return dropping;
    }
  }

  private static final class Distinct extends Stage {
    private final Set<Object> seen = new HashSet<>();

    @Override
    protected void accept(Proc p, Object value) {
      if (seen.add(Equality.key(value))) {
        Sizes.checkRoom(p, seen.size() - 1);
        p.write(value);
      }
    }

    @Override
    protected boolean skips() {
      return true;
    }
  }

  /** Outputs runs of values as vectors: one after another, or {@code sliding} by one. */
  private static final class Runs extends Stage {
    private final ArrayDeque<Object> run = new ArrayDeque<>();
    private final long length;
    private final boolean sliding;

    Runs(Object length, boolean sliding) {
      this.length = Numbers.count(length);
      this.sliding = sliding;
      if (this.length < 1) {
        throw new Crash("the size must be at least 1, not " + Printer.brief(length));
      }
    }

    @Override
    protected void accept(Proc p, Object value) {
      Sizes.add(p, run, value);
      if (run.size() == length) {
        Vector full = Vector.of(Sizes.toArray(run));
        if (sliding) {
          run.removeFirst();
        } else {
          run.clear();
        }
        p.write(full);
      }
    }

    @Override
    protected Object result(Proc p) {
      return sliding || run.isEmpty() ? Status.OK : Vector.of(Sizes.toArray(run));
    }

    @Override
    protected boolean skips() {
      return true;
    }
  }

  private static final class Enumerate extends Stage {
    private long index;

    @Override
    protected void accept(Proc p, Object value) {
      p.write(Vector.of(index++, value));
    }
  }

  private static final class Flatten extends Stage {
    @Override
    protected void accept(Proc p, Object value) {
      if (Vectors.is(value)) {
        p.push(Sources.elements(value));
      } else {
        p.write(value);
      }
    }

    @Override
    protected boolean skips() {
      return true;
    }
  }

  /** The command's own output is discarded, so that the stream stays as it was. */
  private static final class Tap extends Stage {
    private final Callee command;
    private Object current = Nil.NIL;

    Tap(Object[] command) {
      this.command = new Callee(command, 0);
    }

    @Override
    protected void accept(Proc p, Object value) {
      current = value;
      await();
      Redirect.enter(p, null, p.realm().nullChannel());
      command.call(p, value);
    }

    @Override
    protected void resume(Proc p) {
      if (p.discardStatus()) {
        p.write(current);
      }
    }
  }
}
