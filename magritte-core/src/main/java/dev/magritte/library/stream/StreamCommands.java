package dev.magritte.library.stream;

import static dev.magritte.runtime.call.Command.ANY;

import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.call.Callee;
import dev.magritte.runtime.call.Primitive;
import dev.magritte.runtime.call.Usage;
import dev.magritte.runtime.stage.Counter;
import dev.magritte.runtime.stage.Stage;
import dev.magritte.runtime.stage.TestingStage;
import dev.magritte.value.Many;
import dev.magritte.value.Numbers;
import dev.magritte.value.Vector;
import org.jspecify.annotations.Nullable;

/** Commands that make, pass on and use up streams of values. */
public final class StreamCommands {
  private StreamCommands() {}

  public static @Nullable Object find(String name) {
    return switch (name) {
      case "put" ->
          Primitive.variadic(name, 0, ANY, (p, args) -> Many.of(args)).withUnary(Primitive.ITSELF);
      case "get" -> Primitive.variadic(name, 0, 0, (p, args) -> new Take(1));
      case "take" -> Primitive.unary(name, (p, count) -> new Take(Numbers.count(count)));
      case "drop" -> Primitive.unary(name, (p, count) -> new Drop(Numbers.count(count)));
      case "drain" -> Primitive.variadic(name, 0, 0, (p, args) -> new Drop(0));
      case "for" -> Primitive.unary(name, (p, values) -> Sources.elementsOf(values));
      case "each" ->
          Primitive.of(Usage.ofCaller(name, 0), (p, args) -> new Each(new Callee(args, 0)));
      case "filter" -> Primitive.of(Usage.ofCaller(name, 0), (p, args) -> new Filter(args));
      case "produce" -> Primitive.of(Usage.ofCaller(name, 0), (p, args) -> new Loop(args, false));
      case "consume" -> Primitive.of(Usage.ofCaller(name, 0), (p, args) -> new Loop(args, true));
      case "iter" ->
          Primitive.of(
              new Usage(name, 2, 2, Usage.Calls.functions(0, 1)),
              (p, args) -> new Iterate(args[0], args[1]));
      case "count-forever" ->
          Primitive.variadic(name, 0, 0, (p, args) -> new Counter(0, Long.MAX_VALUE));
      case "range" -> Primitive.variadic(name, 1, 3, Range::of);
      case "repeat" ->
          Primitive.binary(name, (p, count, value) -> Sources.repeat(Numbers.count(count), value));
      case "repeat-forever" ->
          Primitive.unary(name, (p, value) -> Sources.repeat(Long.MAX_VALUE, value));
      case "label" -> Primitive.unary(name, (p, label) -> new Label(label));
      case "any" -> Primitive.of(Usage.ofCaller(name, 0), (p, args) -> new Search(args, true));
      case "all" -> Primitive.of(Usage.ofCaller(name, 0), (p, args) -> new Search(args, false));
      default -> null;
    };
  }

  private static final class Filter extends TestingStage {
    Filter(Object[] command) {
      super(command);
    }

    @Override
    public boolean passes(boolean held) {
      return held;
    }

    @Override
    protected boolean skips() {
      return true;
    }
  }

  private static final class Take extends Stage {
    private long left;

    Take(long count) {
      left = count;
      if (left <= 0) {
        end(Status.OK);
      }
    }

    @Override
    public Object accept(Proc p, Object value) {
      if (--left == 0) {
        end(Status.OK);
      }
      return value;
    }

    @Override
    protected boolean unwindsAtEnd() {
      return true;
    }
  }

  private static final class Label extends Stage {
    private final Object label;

    Label(Object label) {
      this.label = label;
    }

    @Override
    public Object accept(Proc p, Object value) {
      return Vector.of(label, value);
    }
  }

  /** Stops at the first value whose test gives {@code sought}, and ends with that status. */
  private static final class Search extends TestingStage {
    private final boolean sought;

    Search(Object[] command, boolean sought) {
      super(command);
      this.sought = sought;
    }

    @Override
    public boolean passes(boolean held) {
      if (held == sought) {
        end(Status.of(sought));
      }
      return false;
    }

    @Override
    protected Object result(Proc p) {
      return Status.of(!sought);
    }
  }
}
