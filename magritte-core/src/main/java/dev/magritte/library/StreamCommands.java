package dev.magritte.library;

import static dev.magritte.runtime.Command.ANY;

import dev.magritte.runtime.Builtin;
import dev.magritte.runtime.Callee;
import dev.magritte.runtime.Many;
import dev.magritte.runtime.Primitive;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Stage;
import dev.magritte.runtime.Status;
import dev.magritte.value.Numbers;
import dev.magritte.value.Vector;
import org.jspecify.annotations.Nullable;

/** Commands that make, pass on and use up streams of values. */
final class StreamCommands {
  static final String NAMES =
      "put get take drop drain for each filter produce consume iter count-forever range"
          + " repeat repeat-forever label any all";

  private StreamCommands() {}

  static Object make(String name) {
    return switch (name) {
      case "put" ->
          Primitive.variadic(name, 0, ANY, (p, args) -> Many.of(args)).withUnary((p, a) -> a);
      case "get" -> new Builtin(name, 0, 0, (p, args) -> p.push(new Take(1)));
      case "take" -> new Builtin(name, 1, 1, (p, args) -> p.push(new Take(Numbers.count(args[0]))));
      case "drop" -> new Builtin(name, 1, 1, (p, args) -> p.push(new Drop(Numbers.count(args[0]))));
      case "drain" -> new Builtin(name, 0, 0, (p, args) -> p.push(new Drop(0)));
      case "for" -> new Builtin(name, 1, 1, (p, args) -> p.push(Sources.elements(args[0])));
      case "each" -> new Builtin(name, 1, ANY, (p, args) -> p.push(new Each(new Callee(args, 0))));
      case "filter" -> new Builtin(name, 1, ANY, (p, args) -> p.push(new Filter(args)));
      case "produce" -> new Builtin(name, 1, ANY, (p, args) -> p.push(new Loop(args, false)));
      case "consume" -> new Builtin(name, 1, ANY, (p, args) -> p.push(new Loop(args, true)));
      case "iter" -> new Builtin(name, 2, 2, (p, args) -> p.push(new Iterate(args[0], args[1])));
      case "count-forever" ->
          new Builtin(name, 0, 0, (p, args) -> p.push(Sources.range(p, 0L, Long.MAX_VALUE)));
      case "range" -> new Builtin(name, 1, 3, (p, args) -> p.push(Sources.range(p, args)));
      case "repeat" ->
          new Builtin(
              name, 2, 2, (p, args) -> p.push(Sources.repeat(Numbers.count(args[0]), args[1])));
      case "repeat-forever" ->
          new Builtin(name, 1, 1, (p, args) -> p.push(Sources.repeat(Long.MAX_VALUE, args[0])));
      case "label" -> new Builtin(name, 1, 1, (p, args) -> p.push(new Label(args[0])));
      case "any" -> new Builtin(name, 1, ANY, (p, args) -> p.push(new Search(args, true)));
      case "all" -> new Builtin(name, 1, ANY, (p, args) -> p.push(new Search(args, false)));
      default -> throw Library.unknown(name);
    };
  }

  private static final class Filter extends Sieve {
    Filter(Object[] command) {
      super(command);
    }

    @Override
    protected @Nullable Object pass(Proc p, Object value) {
      Object result = startTest(p, value);
      if ((result == Status.HELD || result == Status.FAILED) && hasReturned(p)) {
        return result == Status.HELD ? value : null;
      }
      finishCall(p, result);
      return null;
    }

    @Override
    void tested(Proc p, Object value, boolean held) {
      if (held) {
        p.write(value);
      }
    }

    @Override
    protected boolean skips() {
      return true;
    }
  }

  private static final class Label extends Stage {
    private final Object label;

    Label(Object label) {
      this.label = label;
    }

    @Override
    protected void accept(Proc p, Object value) {
      p.write(Vector.of(label, value));
    }
  }

  /** Stops at the first value whose test gives {@code sought}, and ends with that status. */
  private static final class Search extends Sieve {
    private final boolean sought;

    Search(Object[] command, boolean sought) {
      super(command);
      this.sought = sought;
    }

    @Override
    void tested(Proc p, Object value, boolean held) {
      if (held == sought) {
        end(p, Status.of(sought));
      }
    }

    @Override
    protected Object result(Proc p) {
      return Status.of(!sought);
    }
  }
}
