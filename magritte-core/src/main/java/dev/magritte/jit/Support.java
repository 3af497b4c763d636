package dev.magritte.jit;

import dev.magritte.interpreter.Closure;
import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.call.CallState;
import dev.magritte.runtime.call.Callee;
import dev.magritte.runtime.call.Command;
import dev.magritte.runtime.call.Usage;
import dev.magritte.value.Cell;
import dev.magritte.value.Many;

/** What compiled code calls where the interpreter has nothing to share with it. */
final class Support {
  private Support() {}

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
    if (written) {
      return p.isInterrupted() ? Spill.toFinish(Status.OK) : Status.OK;
    }
    return Spill.toFinish(result);
  }

  /** As {@link Cell#share}, for a slot's content. */
  static Object share(Object content) {
    return content instanceof Cell ? content : new Cell(content);
  }
}
