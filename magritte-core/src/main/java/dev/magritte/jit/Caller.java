package dev.magritte.jit;

import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.LAND;
import static org.objectweb.asm.Opcodes.LOR;
import static org.objectweb.asm.Opcodes.POP;

import dev.magritte.interpreter.Unit;
import dev.magritte.runtime.Suspension;
import dev.magritte.runtime.call.CallState;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;

/** Compiled code that makes calls: a clause of a function, or a stage of a loop. */
abstract class Caller {
  /**
   * A {@link CallState}, as a change to the one that {@code base} pushes.
   *
   * @param kept the bits that are not cleared
   */
  record State(Runnable base, long kept, long added) {
    /**
     * Returns the state within compiled code that was called with the one in a local.
     *
     * @param closure stands for the file of the code, and is null for the library's
     */
    static State entering(Frame frame, int local, @Nullable Value closure) {
      Code code = frame.code();
      Runnable enter =
          () -> {
            code.load(local, long.class);
            code.pushLater(frame.compilation()::weight);
            if (closure == null) {
              code.push(0);
            } else {
              closure.push(code);
              code.invoke(Support.class, "fileOf", 1);
            }
            code.invoke(CallState.class, "enter", 3);
          };
      return new State(enter, -1, 0);
    }

    State with(long bits) {
      return new State(base, kept, added | bits);
    }

    State without(long bits) {
      return new State(base, kept & ~bits, added & ~bits);
    }

    /** Tells whether it is certain that {@link CallState#returnsLast}. */
    boolean returnsLast() {
      return CallState.returnsLast(added);
    }

    void push(Code code) {
      base.run();
      if (kept != -1) {
        code.push(kept);
        code.op(LAND);
      }
      if (added != 0) {
        code.push(added);
        code.op(LOR);
      }
    }
  }

  /**
   * What all the code of one method shares.
   *
   * @param result the local that has the last command's result
   */
  record Frame(Compilation compilation, Code code, int result) {}

  final Frame frame;
  final Compilation compilation;
  final Code code;

  /** Where to go when a guess turns out wrong, before the call has had any effect. */
  final Label missed = new Label();

  /** Where to go with a suspension as the result. */
  final Label suspended = new Label();

  /** Is the same as {@link #missed}, with an exception on the stack. */
  final Label declined = new Label();

  Caller(Frame frame) {
    this.frame = frame;
    this.compilation = frame.compilation();
    this.code = frame.code();
  }

  /** Returns the closure that stands for the file of the code, or null in the library's. */
  abstract @Nullable Value sibling();

  /** Returns the file of the sample, which says what its barewords mean; or null as above. */
  abstract @Nullable Unit sampleUnit();

  /** Returns the state that it was entered with, which says nothing of inlined callers. */
  abstract State state();

  /** Tells whether the code runs again and again within one call of its method. */
  abstract boolean isInLoop();

  /** Returns the outermost caller, which keeps what is looked up once for all its rounds. */
  Caller root() {
    return this;
  }

  /** Returns the local for something that the root looks up once; it is null until then. */
  final int once(Object key) {
    return root().lookedUp.computeIfAbsent(key, unused -> code.locals.newVariable(Object.class));
  }

  private final Map<Object, Integer> lookedUp = new HashMap<>();

  /** Takes the result of a call from the stack, and leaves if it is a suspension. */
  final Value takeResult() {
    code.store(frame.result());
    code.load(frame.result());
    code.instanceOf(Suspension.class);
    code.jump(IFNE, suspended);
    return result();
  }

  final Value.Local result() {
    return Value.Local.of(frame.result(), Object.class).orMany();
  }

  /** Writes the way from {@link #declined} to {@link #missed}, and marks that. */
  final void markMissed() {
    code.mark(declined);
    code.op(POP);
    code.jump(GOTO, missed);
    code.mark(missed);
  }
}
