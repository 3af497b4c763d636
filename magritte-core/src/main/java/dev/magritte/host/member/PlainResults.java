package dev.magritte.host.member;

import dev.magritte.host.call.DirectHostCall;
import dev.magritte.runtime.Proc;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Skips the treatment of a member's results for a class whose objects it has left as they were. */
final class PlainResults implements DirectHostCall.Then {
  private final DirectHostCall.Then treatment;

  /** Threads may race to set it, which is harmless. */
  private @Nullable Class<?> plain;

  /** The treatment must go by the result's class alone, and leave a string as it is. */
  PlainResults(DirectHostCall.Then treatment) {
    this.treatment = treatment;
  }

  @Override
  public boolean keepsText() {
    return true;
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // It matters that nothing was made of the result.
  public Object accept(Proc p, @Nullable Object first, @Nullable Object result) {
    if (result != null && result.getClass() == plain) {
      return result;
    }
    Object value = treatment.accept(p, first, result);
    // A small big integer becomes a long, and one class of list may stand for a vector.
    if (plain == null
        && value == result
        && !(value instanceof BigInteger || value instanceof List)) {
      plain = value.getClass();
    }
    return value;
  }
}
