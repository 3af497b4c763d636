package dev.magritte.interpreter;

import dev.magritte.runtime.Callee;
import dev.magritte.runtime.Capture;
import dev.magritte.runtime.Command;
import dev.magritte.runtime.Many;
import dev.magritte.runtime.Primitive;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.value.Crash;

/**
 * Runs a command.
 *
 * @param into the slot that gets its output, if it is a substitution, or else {@link #OUTPUT}
 */
public record Call(Operand head, Arguments arguments, int into) implements Instruction {
  public static final int OUTPUT = -1;

  @Override
  public boolean run(Proc p, CodeFrame frame) {
    Object[] slots = frame.slots;
    Object callee = head.get(p, slots);
    if (callee instanceof Primitive primitive) {
      Object result = apply(primitive, p, slots);
      if (into != OUTPUT) {
        slots[into] = Capture.of(result);
        return true;
      }
      p.finish(result);
      return p.isAt(frame);
    }
    Object[] args = arguments.values(p, slots);
    if (into == OUTPUT) {
      start(p, callee, args);
    } else if (callee instanceof Command command) {
      command.capture(p, args, slots, into);
    } else {
      Capture.enter(p, slots, into);
      start(p, callee, args);
    }
    return p.isAt(frame);
  }

  /** Starts whatever the head of a command gave. */
  static void start(Proc p, Object callee, Object[] args) {
    if (callee instanceof Command command) {
      command.call(p, args);
    } else if (callee instanceof Boolean truth) {
      p.setStatus(Status.of(truth));
    } else if (callee instanceof Many) {
      Object[] words = Arguments.flatten(p, callee, Many.of(args));
      if (words.length == 0) {
        throw new Crash("this command is empty: its first word gave no value");
      }
      new Callee(words, 0).call(p);
    } else {
      new Callee(callee).call(p, args);
    }
  }

  private Object apply(Primitive primitive, Proc p, Object[] slots) {
    if (arguments.size() == 1) {
      Object a = arguments.operand(0).get(p, slots);
      return a instanceof Many ? primitive.applyAll(p, Many.all(a)) : primitive.apply(p, a);
    }
    if (arguments.size() == 2) {
      Object a = arguments.operand(0).get(p, slots);
      Object b = arguments.operand(1).get(p, slots);
      return a instanceof Many || b instanceof Many
          ? primitive.applyAll(p, Arguments.flatten(p, a, b))
          : primitive.apply(p, a, b);
    }
    return primitive.applyAll(p, arguments.values(p, slots));
  }
}
