package dev.magritte.jit;

import dev.magritte.interpreter.CallState;
import dev.magritte.interpreter.Closure;
import dev.magritte.interpreter.Compiled;
import dev.magritte.interpreter.Operands;
import dev.magritte.interpreter.Places;
import dev.magritte.interpreter.Spill;
import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Many;
import dev.magritte.runtime.Primitive;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.value.Cell;
import org.jspecify.annotations.Nullable;

/** What compiled code calls where the interpreter has nothing to share with it. */
final class Support {
  /** Takes the calls of everything that has no compiled code. */
  private static final Compiled UNCOMPILED =
      new Compiled(Compiled.VARIOUS) {
        @Override
        public Object callAll(Proc p, Object callee, long state, Object[] args) {
          if (callee instanceof Primitive primitive) {
            return primitive.applyAll(p, args);
          }
          return callee instanceof Boolean truth ? Status.of(truth) : Spill.toCall(callee, args);
        }
      };

  private Support() {}

  /** Counts a step, and returns the code to call. */
  static Compiled target(Compiled own, Object self, Proc p, Object callee, long state, int weight) {
    if (callee instanceof Closure closure && CallState.hasRoom(state, weight) && p.step()) {
      Compiled code = closure == self ? own : closure.compiled(p);
      if (code != null) {
        return code;
      }
    }
    return UNCOMPILED;
  }

  /** Writes a result that is not the function's last, if that takes no waiting and no collector. */
  static Object output(Proc p, Object result, long state) {
    if (result == Many.NONE) {
      return Status.OK;
    }
    Channel out = p.out();
    boolean written =
        !CallState.isCaptured(state)
            && !(result instanceof Many)
            && !out.isClosed()
            && out.offer(p, result);
    return written ? Status.OK : Spill.toOutput(result);
  }

  /** Returns {@code $name}, or null if it is unbound or a compiled caller may be binding it. */
  static @Nullable Object dynamic(
      Places.Dynamic variable, Proc p, Closure self, long state, long nameBit) {
    return (state & nameBit) == 0 ? variable.find(p, self) : null;
  }

  /** Returns what a command's name means, or null if the callers must be searched. */
  static @Nullable Object command(Operands.Head head, Proc p, Closure self) {
    return self.unit().command(p.realm(), head.index(), head.name());
  }

  /** As {@link Cell#share}, for a slot's content. */
  static Object share(Object content) {
    return content instanceof Cell ? content : new Cell(content);
  }
}
