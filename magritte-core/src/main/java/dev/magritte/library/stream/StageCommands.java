package dev.magritte.library.stream;

import dev.magritte.library.support.Options;
import dev.magritte.library.support.Sizes;
import dev.magritte.library.time.TimedChunk;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.call.Callee;
import dev.magritte.runtime.call.Primitive;
import dev.magritte.runtime.call.Usage;
import dev.magritte.runtime.stage.CallingStage;
import dev.magritte.runtime.stage.Stage;
import dev.magritte.runtime.stage.TestingStage;
import dev.magritte.value.Crash;
import dev.magritte.value.Equality;
import dev.magritte.value.Numbers;
import dev.magritte.value.Printer;
import dev.magritte.value.Sequences;
import dev.magritte.value.Vector;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Stages that reshape a stream as it passes. */
public final class StageCommands {
  private StageCommands() {}

  public static @Nullable Object find(String name) {
    return switch (name) {
      case "take-while" ->
          Primitive.of(Usage.ofCaller(name, 0), (p, args) -> new Prefix(args, true));
      case "take-until" ->
          Primitive.of(Usage.ofCaller(name, 0), (p, args) -> new Prefix(args, false));
      case "drop-while" -> Primitive.of(Usage.ofCaller(name, 0), (p, args) -> new DropWhile(args));
      case "distinct" -> Primitive.variadic(name, 0, 0, (p, args) -> new Distinct());
      case "distinct-by" -> distinctBy(Usage.ofCaller(name, 0).withOptions("last within"));
      case "chunk" -> chunk(new Usage(name, 1, 2).withOptions("within"));
      case "window" -> Primitive.unary(name, (p, size) -> new Runs(size(size), true));
      case "enumerate" -> Primitive.variadic(name, 0, 0, (p, args) -> new Enumerate());
      case "flatten" -> Primitive.variadic(name, 0, 0, (p, args) -> new Flatten());
      case "tap" -> Primitive.of(Usage.ofCaller(name, 0), (p, args) -> new Tap(args));
      case "running" ->
          Primitive.of(Usage.ofCaller(name, 1), (p, args) -> new Reduce(name, args, true));
      default -> null;
    };
  }

  private static Primitive distinctBy(Usage usage) {
    return Primitive.of(usage, (p, args) -> new DistinctBy(new Options(p, usage, args)));
  }

  private static Primitive chunk(Usage usage) {
    return Primitive.of(
        usage,
        (p, args) -> {
          Options options = new Options(p, usage, args);
          long size = size(options.only("N"));
          Long within = options.nanos("within");
          return within == null ? new Runs(size, false) : new TimedChunk(size, within);
        });
  }

  private static long size(Object given) {
    long size = Numbers.count(given);
    if (size < 1) {
      throw new Crash("the size must be at least 1, not " + Printer.brief(given));
    }
    return size;
  }

  /** Passes values on for as long as their test gives {@code wanted}. */
  private static final class Prefix extends TestingStage {
    private final boolean wanted;

    Prefix(Object[] command, boolean wanted) {
      super(command);
      this.wanted = wanted;
    }

    @Override
    public boolean passes(boolean held) {
      if (held != wanted) {
        end(Status.OK);
      }
      return held == wanted;
    }
  }

  private static final class DropWhile extends TestingStage {
    private boolean dropping = true;

    DropWhile(Object[] command) {
      super(command);
    }

    @Override
    public boolean isCalling() {
      return dropping;
    }

    @Override
    public boolean passes(boolean held) {
      dropping = held;
      return !held;
    }

    @Override
    protected boolean skips() {
      return dropping;
    }
  }

  private static final class Distinct extends Stage {
    private final Equality.Keys keys = new Equality.Keys();
    private final Set<Object> seen = new HashSet<>();

    @Override
    public Object accept(Proc p, Object value) {
      if (!seen.add(keys.of(value))) {
        return NOTHING;
      }
      Sizes.checkRoom(p, seen.size() - 1);
      return value;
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
    private boolean wasFull;

    Runs(long length, boolean sliding) {
      this.length = length;
      this.sliding = sliding;
    }

    @Override
    public Object accept(Proc p, Object value) {
      Sizes.add(p, run, value);
      if (run.size() < length) {
        return NOTHING;
      }
      Vector full = Vector.of(Sizes.toArray(run));
      if (sliding) {
        run.removeFirst();
        wasFull = true;
      } else {
        run.clear();
      }
      return full;
    }

    @Override
    protected int keeps() {
      return wasFull ? 0 : run.size();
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
    public Object accept(Proc p, Object value) {
      return Vector.of(index++, value);
    }
  }

  private static final class Flatten extends Stage {
    @Override
    public Object accept(Proc p, Object value) {
      return Sequences.elementsOf(value) != null ? Sources.elementsOf(value) : value;
    }

    @Override
    protected boolean skips() {
      return true;
    }
  }

  /** The command's own output is discarded, so that the stream stays as it was. */
  private static final class Tap extends CallingStage {
    Tap(Object[] command) {
      super(new Callee(command, 0), Use.EFFECT);
    }

    @Override
    public Object accept(Proc p, Object value, Object ignored) {
      return value;
    }
  }
}
