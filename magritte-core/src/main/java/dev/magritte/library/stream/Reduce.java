package dev.magritte.library.stream;

import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.call.Callee;
import dev.magritte.runtime.stage.CallingStage;
import dev.magritte.value.Many;

/** {@code reduce} and {@code running}: combines each value with a total. */
final class Reduce extends CallingStage {
  private final String name;
  private final boolean outputsEach;
  private Object total;

  /** Takes {@code START CMD…}, and whether to output each total or only the last. */
  Reduce(String name, Object[] args, boolean outputsEach) {
    super(new Callee(args, 1), Use.VALUE);
    this.name = name;
    this.outputsEach = outputsEach;
    this.total = args[0];
  }

  @Override
  public Object carried() {
    return total;
  }

  @Override
  public Object accept(Proc p, Object value, Object output) {
    total =
        output instanceof Many
            ? Many.one(output, "the output of the command that '" + name + "' calls")
            : output;
    return outputsEach ? total : NOTHING;
  }

  @Override
  protected Object result(Proc p) {
    return outputsEach ? Status.OK : total;
  }
}
