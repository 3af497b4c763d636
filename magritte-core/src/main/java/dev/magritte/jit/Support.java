package dev.magritte.jit;

import dev.magritte.interpreter.Closure;
import dev.magritte.interpreter.CodeFrame;
import dev.magritte.interpreter.FunctionCode;
import dev.magritte.interpreter.instruction.Call;
import dev.magritte.interpreter.instruction.MemberAccess;
import dev.magritte.interpreter.instruction.Pipeline;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.Suspension;
import dev.magritte.runtime.call.CallState;
import dev.magritte.runtime.call.Callee;
import dev.magritte.runtime.call.Command;
import dev.magritte.runtime.call.Names;
import dev.magritte.runtime.call.Usage;
import dev.magritte.runtime.scope.Name;
import dev.magritte.runtime.scope.Variables;
import dev.magritte.runtime.stage.Gathering;
import dev.magritte.runtime.thread.Hold;
import dev.magritte.runtime.thread.OutOfLine;
import dev.magritte.value.Cell;
import dev.magritte.value.Many;
import org.jspecify.annotations.Nullable;

/** What compiled code calls where the interpreter has nothing to share with it. */
final class Support {
  /** A longer text that the host returns is worth a look at the memory. */
  private static final int LONG_TEXT = 4096;

  private Support() {}

  /** Returns the number of a function's file. */
  static int fileOf(Object closure) {
    return ((Closure) closure).unit().fileNumber();
  }

  /** Returns what to call for the head of a command. */
  static Command command(Object head) {
    Command plain = head instanceof Closure closure ? closure : Callee.plainCommand(head);
    return plain != null ? plain : new Indirect(head);
  }

  private record Indirect(Object head) implements Command {
    @Override
    public Usage usage() {
      return new Usage("", 0, ANY);
    }

    @Override
    public Object callAll(Proc p, long state, Object[] args) {
      return Callee.invoke(p, state, head, args);
    }
  }

  /** Returns a method as a command, or null for a slot that has not been filled. */
  static @Nullable Object method(MemberAccess.Get lookup, Proc p, @Nullable Object receiver) {
    for (MemberAccess.Target target : lookup.remembered()) {
      if (receiver != null && target.fits(p, receiver)) {
        return target.member().get(p, receiver);
      }
    }
    return null;
  }

  static boolean isSibling(Object callee, Object of, Object code) {
    return callee instanceof Closure closure
        && closure.isSiblingOf((Closure) of, (FunctionCode) code);
  }

  /** Makes a call while the caller's frame is shown. */
  static Object callShowing(
      Point point, Object[] slots, Proc p, long state, Object head, Object[] args) {
    p.show(point.frame(slots));
    try {
      return ((Call) point.instruction()).gathers()
          ? callGathering(p, state, head, args)
          : Callee.invoke(p, state, head, args);
    } finally {
      p.pop();
    }
  }

  /** Makes a call in a substitution that may output any number of values. */
  static Object callGathering(Proc p, long state, Object head, Object[] args) {
    Object result = Gathering.of(p, state, own -> Callee.invoke(p, own, head, args));
    return result instanceof Spill spill ? spill.gathered() : result;
  }

  /** Runs a pipeline. A suspension that it returns has this level, with these very slots. */
  static Object runPipeline(Point point, Object[] slots, Proc p, long state, Name[] lookedUp) {
    for (Name name : lookedUp) {
      if (name.mayBeIn(state)) {
        return Spill.of(name).add(point, slots);
      }
    }
    CodeFrame frame = point.frame(slots);
    Object result;
    p.show(frame);
    try {
      result = OutOfLine.apply(it -> runShown(it, p, state, frame), (Pipeline) point.instruction());
    } finally {
      p.pop();
    }
    boolean spills = result instanceof Suspension || result instanceof Spill.Reason;
    return spills ? Spill.of(result).add(point, slots) : result;
  }

  private static Object runShown(Pipeline pipeline, Proc p, long state, CodeFrame frame) {
    if (!Pipeline.mayFuse(p, Pipeline.hook(p, frame.slots()))) {
      return Spill.Reason.UNSUPPORTED;
    }
    return CallState.isCaptured(state)
        ? Gathering.of(p, state, own -> pipeline.runDirectly(p, own, frame))
        : pipeline.runDirectly(p, state, frame);
  }

  /** Writes a function's last output, unless its caller wants that returned. */
  static Object outputLast(Proc p, long state, Object result) {
    return CallState.returnsLast(state) ? result : output(p, state, result);
  }

  /** Writes a result, if that takes no waiting and no collector. Otherwise it returns a spill. */
  static Object output(Proc p, long state, Object result) {
    if (result == Many.NONE) {
      return Status.OK;
    }
    if (CallState.isCaptured(state) || result instanceof Many) {
      return Spill.of(result);
    } else if (!CallState.writesToOutput(state)) {
      Object left = p.downstream().emit(p, state, result);
      if (left != Status.OK) {
        return Spill.of(left);
      }
    } else if (!p.offer(result)) {
      return Spill.of(result);
    }
    return p.isInterrupted() ? Spill.of(Status.OK) : Status.OK;
  }

  /** Comes back from the host's code. If it returns false, the process has things to attend to. */
  static boolean stepIn(Proc p, Hold hold, @Nullable Object returned) {
    boolean isLarge = returned instanceof String text && text.length() > LONG_TEXT;
    if (hold.stepIn() && !isLarge) {
      p.realm().scheduler().noteHostChange();
      return true;
    }
    return OutOfLine.apply(it -> it.recover(p, hold, isLarge), p.realm().scheduler());
  }

  static boolean isWithin(double number, double bound) {
    return Math.abs(number) <= bound;
  }

  static @Nullable Object kept(Proc p, Cell variable) {
    return Variables.kept(variable, p.realm().scheduler());
  }

  static Object readAnew(Proc p, Cell variable, boolean isOften) {
    return Variables.readAnew(variable, p.realm().scheduler(), isOften);
  }

  static void readAhead(Proc p, Cell variable) {
    if (kept(p, variable) == null) {
      OutOfLine.run(() -> Variables.readAhead(variable));
    }
  }

  static Object share(Object value) {
    return new Cell(value);
  }

  static @Nullable Object dynamic(Proc p, long state, Object self, Name name) {
    return Names.dynamic(p, state, ((Closure) self).unit().file(), name);
  }

  static @Nullable Object dynamicCell(Proc p, long state, Object self, Name name) {
    return Names.dynamicCell(p, state, ((Closure) self).unit().file(), name);
  }

  static @Nullable Object cellForLoop(Proc p, long state, Object self, Name name) {
    return OutOfLine.<Variables, @Nullable Object>apply(
        file -> Names.cellForLoop(p, state, file, name), ((Closure) self).unit().file());
  }

  static @Nullable Object global(Proc p, Object self, String name) {
    return Names.global(p.realm(), ((Closure) self).unit().file(), name);
  }

  static @Nullable Object globalCell(Proc p, Object self, String name) {
    return Names.globalCell(p.realm(), ((Closure) self).unit().file(), name);
  }
}
