package dev.magritte.formula;

import dev.magritte.common.Limits;
import dev.magritte.runtime.Caller;
import dev.magritte.runtime.Host;
import dev.magritte.runtime.Many;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Readings;
import dev.magritte.value.Work;
import org.jspecify.annotations.Nullable;

/** Stands in for a process and its limits, for so little work that no limit can be passed. */
final class Allowance implements Caller, Work.Meter {
  /** Fewer than a process would do between two looks at the clock. */
  private static final long MOST_UNITS = 1 << 15;

  private final Host host;

  /** Null if getters need a process. */
  private @Nullable Gate gate;

  /** Null if no getter was ever allowed. */
  private final @Nullable Readings readings;

  private long unitsUsed;
  private boolean outside;

  /** It is no exception, because most scripts that are tried only once would pay for one. */
  private boolean dropped;

  Allowance(Host host, @Nullable Gate gate) {
    this.host = host;
    this.gate = gate;
    this.readings = gate == null ? null : new Readings();
  }

  long unitsUsed() {
    return unitsUsed;
  }

  int getters() {
    return readings == null ? 0 : readings.getters();
  }

  @Nullable Readings readings() {
    return getters() == 0 ? null : readings;
  }

  void noteVariable(String name, Object value) {
    if (gate != null && readings != null) {
      readings.note(name, value);
    }
  }

  boolean allowsGetters() {
    return gate != null;
  }

  /** Leaves any further getter to a process. */
  void refuseGetters() {
    gate = null;
  }

  /** Gives up the try, and returns a result that stands for none. */
  Object drop() {
    dropped = true;
    return Many.NONE;
  }

  boolean isDropped() {
    return dropped;
  }

  @Override
  public Limits limits() {
    return host.limits();
  }

  @Override
  public Object member(Object object, String name) {
    Gate gate = this.gate;
    // A process would make its own strings and numbers, which no reading would be found for.
    if (gate == null || readings == null || Calculation.isSimple(object)) {
      return drop();
    }
    outside = true;
    gate.stepOut();
    try {
      return host.javaObjects().getForFormula(readings, object, name);
    } catch (Exception metAgainByTheProcess) {
      return drop();
    } finally {
      dropped |= !gate.stepIn();
      outside = false;
    }
  }

  @Override
  public Proc process() {
    throw new Exceeded();
  }

  @Override
  public void spend(long units) {
    if (outside) {
      return;
    } else if (units > MOST_UNITS - unitsUsed) {
      throw new Exceeded();
    }
    unitsUsed += units;
  }

  @Override
  public void hold(long bytes) {
    if (bytes > MOST_UNITS && !outside) {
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
