package dev.magritte.library.process;

import dev.magritte.library.parallel.ParallelFan;
import dev.magritte.library.support.Options;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.call.Callee;
import dev.magritte.runtime.call.Command;
import dev.magritte.runtime.call.Primitive;
import dev.magritte.runtime.call.Usage;
import dev.magritte.value.Crash;
import dev.magritte.value.Numbers;
import dev.magritte.value.Printer;
import java.util.Arrays;

/** Reads the arguments of {@code fan}, and picks its kind. */
final class Fans {
  private Fans() {}

  static Command command(String name) {
    Usage usage = Usage.ofCaller(name, 1).withOptions("ordered parallel");
    return Primitive.of(usage, (p, args) -> start(p, usage, args));
  }

  private static Frame start(Proc p, Usage usage, Object[] args) {
    Options options = new Options(p, usage, args);
    Object[] rest = options.rest(2, Command.ANY, "N CMD…").toArray();
    long count = Numbers.count(rest[0]);
    if (count < 1) {
      throw new Crash("'fan' needs at least 1 worker, not " + Printer.brief(rest[0]));
    }
    boolean isOrdered = options.flag("ordered", false);
    return options.flag("parallel", false)
        ? ParallelFan.of(p, isOrdered, count, Arrays.copyOfRange(rest, 1, rest.length))
        : of(isOrdered, count, new Callee(rest, 1));
  }

  static Frame of(boolean isOrdered, long count, Callee command) {
    return isOrdered
        ? Workers.under(workers -> new OrderedFan(workers, count, command))
        : new Fan(count, command);
  }
}
