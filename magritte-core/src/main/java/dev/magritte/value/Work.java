package dev.magritte.value;

import dev.magritte.common.Limits;
import org.jspecify.annotations.Nullable;

/**
 * Lets a step that is long or large answer to the limits of the script that takes it. Each method
 * may throw {@link OverLimit} to break the step off, and does nothing outside a script.
 *
 * <p>A unit of work is about one character. Small amounts cost only a comparison: the scheduler's
 * own count of steps covers them.
 */
public final class Work {
  /** Stands for the script that a thread is running. */
  public interface Meter {
    Limits limits();

    HostTypes hostTypes();

    /** Returns the script's mark, if a parallel worker runs it and it is not in the host's code. */
    @Nullable WorkerMark workerMark();

    /** Returns what its work is charged to, or null while the work is the host's. */
    @Nullable Account account();
  }

  /** Hears of a script's work. */
  public interface Account {
    void spend(long units);

    /** Checks that there is room for bytes that no process or variable reaches yet. */
    void hold(long bytes);

    /** See {@link Work#keepCopy}. */
    void keepCopy(Object copy);

    /** See {@link Work#addToJava}. */
    void addToJava(Object collection, long bytes);
  }

  public static final int UNITS_PER_STEP = 64;

  private static final int SMALL = 256;
  private static final int UNITS_PER_ITEM = 16;
  private static final ThreadLocal<@Nullable Meter> METER = new ThreadLocal<>();

  private Work() {}

  /** Sets this thread's meter, and returns the one to put back afterwards. */
  public static @Nullable Meter measureWith(@Nullable Meter meter) {
    Meter before = METER.get();
    METER.set(meter);
    return before;
  }

  static @Nullable Meter meter() {
    return METER.get();
  }

  private static @Nullable Account account() {
    Meter meter = METER.get();
    return meter == null ? null : meter.account();
  }

  /** Returns the most work that the limit on steps allows, for a thread that has no meter. */
  public static long mostUnits(Limits limits) {
    return Math.min(limits.steps(), Long.MAX_VALUE / UNITS_PER_STEP) * UNITS_PER_STEP;
  }

  /** Counts work that is about to be done, or has just been. */
  public static void spend(long units) {
    if (units >= SMALL) {
      report(units, 0);
    }
  }

  /** Counts work on this many values. */
  public static void spendOnItems(long items) {
    spend(items * UNITS_PER_ITEM);
  }

  /** Counts one round of a loop over values, given how many rounds came before it. */
  public static void round(long index) {
    if ((index & (SMALL - 1)) == SMALL - 1) {
      report(SMALL * UNITS_PER_ITEM, 0);
    }
  }

  /** As {@link #round(long)}, for a loop that keeps about {@code bytesEach} from every round. */
  public static void round(long index, int bytesEach) {
    if ((index & (SMALL - 1)) == SMALL - 1) {
      report(SMALL * UNITS_PER_ITEM, index * bytesEach);
    }
  }

  /** Counts the making of something of this size, and checks that there is room for it. */
  public static void allocate(long bytes) {
    if (bytes >= SMALL) {
      report(bytes, bytes);
    }
  }

  /** Counts a Java array or collection, of at least these bytes, as the script's own. */
  public static void keepCopy(Object copy, long bytes) {
    allocate(bytes);
    Account account = account();
    if (account != null) {
      account.keepCopy(copy);
    }
  }

  /** Counts these values, which are about to be stored in a host's collection, as the script's. */
  public static void addToJava(Object collection, @Nullable Object... values) {
    // The size of a collection of the host's own making may be costly.
    Account account = collection.getClass().getClassLoader() == null ? account() : null;
    if (account != null) {
      long bytes = 0;
      for (Object value : values) {
        bytes += value instanceof String text ? text.length() : 0;
      }
      account.addToJava(collection, bytes);
    }
  }

  private static void report(long units, long bytes) {
    Account account = account();
    if (account != null) {
      if (bytes > 0) {
        account.hold(bytes);
      }
      account.spend(units);
    }
  }
}
