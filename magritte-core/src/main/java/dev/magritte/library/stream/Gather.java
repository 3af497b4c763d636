package dev.magritte.library.stream;

import dev.magritte.library.support.Sizes;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.stage.InHand;
import dev.magritte.runtime.stage.Stage;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/** A fold that keeps all its input, and makes its output from that. */
public final class Gather extends Stage {
  private final List<Object> values = new ArrayList<>();
  private final BiFunction<Proc, List<Object>, Object> finish;

  public Gather(BiFunction<Proc, List<Object>, Object> finish) {
    this.finish = finish;
  }

  @Override
  public Object accept(Proc p, Object value) {
    Sizes.add(p, values, value);
    return NOTHING;
  }

  @Override
  protected int keeps() {
    return InHand.ALL;
  }

  @Override
  protected Object result(Proc p) {
    return finish.apply(p, values);
  }
}
