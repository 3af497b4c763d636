package dev.magritte.library.stream;

import dev.magritte.runtime.Proc;
import dev.magritte.runtime.stage.Stage;
import dev.magritte.value.Numbers;
import org.jspecify.annotations.Nullable;

/** {@code sum}. A total that is a long or a double needs no box for each value. */
final class Sum extends Stage {
  private long whole;
  private double real;
  private boolean isWhole = true;
  private boolean isReal;

  /** The total while it is neither. */
  private @Nullable Number other;

  @Override
  public Object accept(Proc p, Object value) {
    if (value instanceof Long term) {
      return acceptLong(p, term);
    }
    return value instanceof Double term ? acceptDouble(p, term) : add(p, value);
  }

  @Override
  public Object acceptLong(Proc p, long term) {
    if (!isWhole || !Numbers.sumFits(whole, term)) {
      return add(p, term);
    }
    whole += term;
    return NOTHING;
  }

  @Override
  public Object acceptDouble(Proc p, double term) {
    if (!isReal || !Double.isFinite(real + term)) {
      return add(p, term);
    }
    real += term;
    return NOTHING;
  }

  private Object add(Proc p, Object term) {
    Number total = Numbers.add(result(p), term, p.limits());
    isWhole = total instanceof Long;
    isReal = total instanceof Double;
    whole = isWhole ? total.longValue() : 0;
    real = isReal ? total.doubleValue() : 0;
    other = isWhole || isReal ? null : total;
    return NOTHING;
  }

  @Override
  protected Object result(Proc p) {
    if (other != null) {
      return other;
    }
    return isReal ? (Object) real : (Object) whole;
  }
}
