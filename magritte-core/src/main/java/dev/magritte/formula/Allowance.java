package dev.magritte.formula;

import dev.magritte.common.Limits;
import dev.magritte.runtime.Caller;
import dev.magritte.runtime.Proc;
import dev.magritte.value.Work;

/** Stands in for a process and its limits, for so little work that no limit can be passed. */
final class Allowance implements Caller, Work.Meter {
  /** Fewer than a process would do between two looks at the clock. */
  private static final long MOST_UNITS = 1 << 15;

  private final Limits limits;
  private long unitsUsed;

  Allowance(Limits limits) {
    this.limits = limits;
  }

  long unitsUsed() {
    return unitsUsed;
  }

  @Override
  public Limits limits() {
    return limits;
  }

  @Override
  public Proc process() {
    throw new Exceeded();
  }

  @Override
  public void spend(long units) {
    if (units > MOST_UNITS - unitsUsed) {
      throw new Exceeded();
    }
    unitsUsed += units;
  }

  @Override
  public void hold(long bytes) {
    if (bytes > MOST_UNITS) {
      throw new Exceeded();
    }
  }

  /** It is an error so that nothing on the way takes it for a failure of the host's. */
  private static final class Exceeded extends Error {
    private static final long serialVersionUID = 1;

    Exceeded() {
      super(null, null, false, false);
    }
  }
}
