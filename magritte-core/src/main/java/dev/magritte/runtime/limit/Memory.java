package dev.magritte.runtime.limit;

import dev.magritte.value.OverLimit;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Holds a realm to its limit on memory, by deciding when a {@link HeapWalk} is worth its cost.
 *
 * <p>A realm cannot have grown by more than was allocated, nor hold more than the heap does, so
 * most scripts are never measured. Otherwise walks are spaced by the script's steps, in proportion
 * to what the last walk cost. One comes sooner if the realm's rate of growth, or what survives the
 * collector, suggests that the limit has been passed.
 */
public final class Memory {
  /** A floor for the heap's own figures, which move in coarse jumps. */
  private static final int BYTES_PER_STEP = 64;

  /** The heap's figures lag no further than this behind what has been allocated. */
  private static final long MOST_UNSEEN = 8 << 20;

  /** A walk of fewer objects takes a few milliseconds. */
  private static final int FEW_OBJECTS = 250_000;

  /** A script that keeps more than this share of what it allocates is watched closely. */
  private static final double KEEPING = 0.25;

  private static final long HEAP = Runtime.getRuntime().maxMemory();

  /** A higher limit would leave no room to measure in, nor to stop the script. */
  private static final long HIGHEST = (HEAP / 3 * 2) >> 20 << 20;

  /** This is over half a region of the usual collector, so letting it go frees a whole one. */
  private static final int RESERVE_BYTES = 600 << 10;

  /** Room to stop a script in if the heap does overflow, when even loading a class would fail. */
  private static volatile byte @Nullable [] reserve = new byte[RESERVE_BYTES];

  private final MemoryOwner realm;
  private final long limit;

  /** How far the realm may get past its limit between two walks. */
  private final long slack;

  private long held;
  private @Nullable JavaHoldings javaHoldings;

  private @Nullable MemoryGroup group;

  /** What it has added to the group's sum. */
  private long heldInGroup;

  /** Null unless it is a parallel worker's: the values that another of the group counts. */
  private @Nullable Supplier<List<Object>> borrowed;

  /** What a realm that was found over its limit may keep, so that it can still run scripts. */
  private long tolerated;

  /** The share of what was allocated between the last two walks that was kept. */
  private double keptShare;

  private long stepsUntilWalk;
  private long unseenSteps;
  private long lastUsed = -1;
  private long lastSurviving;
  private long lastGrowth;

  /** What has been counted for steps, and has yet to show in the heap's figures. */
  private long assumed;

  /** What the last collection that this realm saw left in the heap. */
  private long leftByCollector;

  /** The fullest that the heap has been at a walk that found the realm within its limit. */
  private long safeUsed;

  // These count the bytes since the last walk.
  private long allocated;
  private long survived;
  private long announced;

  public Memory(MemoryOwner realm, long wanted) {
    this.realm = realm;
    this.limit = wanted == Long.MAX_VALUE ? wanted : Math.min(wanted, HIGHEST);
    this.slack = limit / 16;
    this.tolerated = limit;
  }

  public static void makeRoomAfter(Throwable thrown) {
    if (thrown instanceof OutOfMemoryError) {
      reserve = null;
    }
  }

  private static void restoreReserve(long used) {
    if (reserve == null && used < HEAP / 2) {
      reserve = new byte[RESERVE_BYTES];
    }
  }

  public JavaHoldings javaHoldings() {
    if (javaHoldings == null) {
      javaHoldings = new JavaHoldings();
    }
    return javaHoldings;
  }

  public MemoryGroup group() {
    if (group == null) {
      group = new MemoryGroup();
      tellGroup(held);
    }
    return group;
  }

  public void join(MemoryGroup joined, Supplier<List<Object>> shared) {
    group = joined;
    borrowed = shared;
  }

  /** Says what this realm holds, and returns what the others of its group do. */
  private long tellGroup(long bytes) {
    long all = group == null ? bytes : group.held.addAndGet(bytes - heldInGroup);
    heldInGroup = group == null ? 0 : bytes;
    return all - bytes;
  }

  /** Notes that no evaluation is under way. */
  public void noteIdle() {
    if (borrowed != null) {
      tellGroup(0);
    }
    if (javaHoldings != null) {
      javaHoldings.forgetGrowth();
    }
  }

  public void count(long steps) {
    unseenSteps += steps;
  }

  /** Notes that the host's code has run, which may have handed over any amount. */
  public void expectChange() {
    unseenSteps = Math.max(unseenSteps, Budget.LOOK_AROUND_STEPS);
  }

  /** Tells whether enough has happened for {@link #check} to be of use. */
  public boolean isWorthChecking() {
    return unseenSteps >= Budget.LOOK_AROUND_STEPS;
  }

  /** Notes that an evaluation is being stopped, so that only further growth calls for a walk. */
  public void stopping() {
    survived = 0;
    announced = 0;
  }

  /** Notes that a step has made something large. */
  public void announce(long bytes) {
    announced += bytes;
  }

  /** Tells whether {@link #check} would walk the heap now, and if so leaves it worth checking. */
  public boolean wantsWalk() {
    if (!isWorthChecking()) {
      return false;
    }
    boolean due = limit != Long.MAX_VALUE && isDue(readHeap(), 0, false);
    unseenSteps = due ? Budget.LOOK_AROUND_STEPS : 0;
    return due;
  }

  /**
   * Returns the limit if the realm is over it, or would be with {@code extra} bytes. A walk is
   * given up as soon as {@code mustStop} holds.
   */
  public @Nullable OverLimit check(long extra, boolean stopping, BooleanSupplier mustStop) {
    if (limit == Long.MAX_VALUE) {
      unseenSteps = 0;
      return null;
    } else if (extra > limit) {
      return exceeded();
    }
    long used = readHeap();
    if (!isDue(used, extra, stopping)) {
      return null;
    }
    HeapWalk walk;
    try {
      walk = new HeapWalk(realm, javaHoldings(), mustStop, limit);
      if (!walk.take(borrowed == null ? List.of() : borrowed.get())) {
        return null;
      }
    } catch (OutOfMemoryError full) {
      allocated = 0;
      announced = 0;
      return new OverLimit("memory", "the Java heap");
    }
    // If most of what was held has gone, the rest is probably new.
    long before = walk.bytes() < held / 2 ? 0 : held;
    keptShare = (double) (walk.bytes() - before) / Math.max(1, allocated);
    held = walk.bytes();
    stepsUntilWalk = walk.visits() < FEW_OBJECTS ? walk.visits() / 2 : walk.visits() * 8;
    allocated = 0;
    assumed = 0;
    survived = 0;
    lastSurviving = Math.max(lastSurviving, used);
    announced = 0;
    if (held <= limit) {
      tolerated = limit;
    }
    if (tellGroup(held + extra) + held + extra <= tolerated) {
      safeUsed = keptShare > KEEPING ? 0 : Math.max(safeUsed, used);
      return null;
    }
    if (tolerated == limit && held > limit) {
      tolerated = held + slack;
    }
    // Most of what was counted is about to be let go.
    tellGroup(0);
    stepsUntilWalk = 0;
    keptShare = 0;
    safeUsed = 0;
    return exceeded();
  }

  private long readHeap() {
    Runtime runtime = Runtime.getRuntime();
    long used = runtime.totalMemory() - runtime.freeMemory();
    restoreReserve(used);
    if (used < lastUsed) {
      // The collector has run.
      survived += Math.max(0, used - lastSurviving);
      lastSurviving = used;
      leftByCollector = used;
    }
    // A collection hides what was allocated meanwhile, which is taken to be as much as before.
    lastGrowth = lastUsed >= 0 && used >= lastUsed ? used - lastUsed : lastGrowth;
    long unseen = Math.min(unseenSteps * BYTES_PER_STEP, MOST_UNSEEN - assumed);
    long added = Math.max(lastGrowth - assumed, unseen);
    assumed += added - lastGrowth;
    allocated += added;
    stepsUntilWalk -= added / BYTES_PER_STEP;
    unseenSteps = 0;
    lastUsed = used;
    return used;
  }

  private boolean isDue(long used, long extra, boolean stopping) {
    long room = held > tolerated && !stopping ? 0 : Math.max(tolerated - held, slack);
    if (group != null && borrowed != null) {
      // Each worker must look before all of them together can have passed the limit.
      room /= Math.max(1, group.workers().get());
    }
    room = isCrowded(used) ? Math.min(room, slack) : room;
    if (used + extra <= limit || Math.max(allocated, announced) + extra < room) {
      return false;
    }
    boolean tight = used + extra > HEAP / 4 * 3;
    boolean large =
        Math.max(extra, tight ? announced + extra : 0) >= Math.max(tolerated - held, slack)
            || (borrowed != null && !stopping && announced + extra >= Math.max(room, slack));
    if (stopping) {
      // Compensations have little time, and a walk is taken out of it only in need.
      return large || (tight && survived >= slack);
    }
    boolean growing =
        (keptShare > 0 && keptShare * (double) allocated > (double) (tolerated - held + slack / 2))
            || (survived >= slack && (lastSurviving > limit - slack || used > HEAP / 8 * 7));
    // A collection that frees nothing shows no drop, so a nearly full heap is a sign by itself.
    boolean filling = used > Math.max(HEAP / 5 * 4, safeUsed + slack / 2);
    return large || growing || filling || stepsUntilWalk <= 0;
  }

  /**
   * Tells whether new values may be taking the place of garbage without showing as growth. A heap
   * that is merely due for a collection is not crowded, or each cycle would bring a walk.
   */
  private boolean isCrowded(long used) {
    return used > HEAP / 16 * 15 || (used > HEAP / 4 * 3 && leftByCollector > HEAP / 8 * 5);
  }

  private OverLimit exceeded() {
    return OverLimit.ofMemory(limit);
  }
}
