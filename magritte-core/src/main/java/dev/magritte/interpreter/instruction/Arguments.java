package dev.magritte.interpreter.instruction;

import dev.magritte.interpreter.Operand;
import dev.magritte.runtime.Proc;
import dev.magritte.value.Many;
import dev.magritte.value.OverLimit;
import dev.magritte.value.Work;
import java.util.List;

/** A row of operands. One that gives several values spreads them in its place. */
public final class Arguments {
  private final Operand[] operands;
  private final boolean mayBeMany;

  public Arguments(List<Operand> operands) {
    this.operands = new Operand[operands.size()];
    boolean any = false;
    for (int i = 0; i < this.operands.length; i++) {
      this.operands[i] = operands.get(i);
      any |= this.operands[i].mayBeMany();
    }
    this.mayBeMany = any;
  }

  public int size() {
    return operands.length;
  }

  public Operand operand(int index) {
    return operands[index];
  }

  /** Returns the values, in a new array. */
  public Object[] values(Proc p, Object[] slots) {
    Object[] results = new Object[operands.length];
    for (int i = 0; i < results.length; i++) {
      results[i] = operands[i].get(p, slots);
    }
    return mayBeMany ? flatten(p, results) : results;
  }

  /** Returns the only value, or a {@link Many}. */
  Object result(Proc p, Object[] slots) {
    return operands.length == 1 ? operands[0].get(p, slots) : Many.of(values(p, slots));
  }

  /** Replaces each {@link Many} by its values. If there is none, returns the same array. */
  public static Object[] flatten(Proc p, Object... results) {
    long total = 0;
    boolean plain = true;
    for (Object result : results) {
      plain &= !(result instanceof Many);
      total += result instanceof Many many ? many.size() : 1;
    }
    if (plain) {
      return results;
    }
    OverLimit.checkSize(total, p.limits());
    Work.allocate(4 * total);
    Object[] values = new Object[(int) total];
    int filled = 0;
    for (Object result : results) {
      if (result instanceof Many many) {
        System.arraycopy(Many.all(many), 0, values, filled, many.size());
        filled += many.size();
      } else {
        values[filled++] = result;
      }
    }
    return values;
  }
}
