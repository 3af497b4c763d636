package dev.magritte.runtime;

import dev.magritte.runtime.scope.Name;
import dev.magritte.runtime.scope.Site;
import dev.magritte.runtime.scope.Trail;
import dev.magritte.runtime.scope.Variables;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * One level of a process's stack. Frames live on the heap, so a process parks by returning to the
 * scheduler, and goes on when its top frame is run again.
 */
public abstract class Frame extends Suspension {
  private static final Object[] NO_SLOTS = {};
  private static final int TRAIL_SPACING = 64;
  private static final int MOST_RECURSION = 4;

  @Nullable Frame caller;

  /** The script calls that are under way, up to and with this frame. */
  int depth;

  /** The sites of the frames that this one replaced by tail calls. */
  Trail retained = Trail.EMPTY;

  private @Nullable Trail inherited;

  /**
   * Does some work. It is called again for as long as this frame is on top: after the process
   * wakes, after a frame above has left, and after a time slice. A frame ends by {@link Proc#pop}.
   */
  protected abstract void run(Proc p);

  /**
   * Is called in place of {@link #run} while the process has a signal. A frame that lets the signal
   * pass pops itself; one that stops it calls {@link Proc#recover}.
   */
  protected void unwind(Proc p, Signal signal) {
    p.pop();
  }

  /**
   * Tells whether nothing is left to do here, so that a frame pushed now takes this one's place.
   */
  protected boolean isSpent() {
    return false;
  }

  /**
   * Tells whether each {@link #run} counts as a step. It must not for a frame that compiled code or
   * fused stages do without, or a limit on steps would depend on how a script is run.
   */
  protected boolean costsStep() {
    return true;
  }

  /** Tells whether this frame counts toward the limit on call depth. */
  protected boolean isCall() {
    return false;
  }

  /** Returns where this frame is in a script, or null if it is not a script's. */
  protected @Nullable Site site() {
    return null;
  }

  /** Returns the variables that belong to {@link #site}. */
  protected Object[] slots() {
    return NO_SLOTS;
  }

  protected final @Nullable Frame caller() {
    return caller;
  }

  @Override
  public final void resume(Proc p) {
    p.push(this);
  }

  /** Returns the content of a variable that is in scope here or in a caller, or null. */
  final @Nullable Object variable(Name name) {
    Site site = site();
    Object own =
        site == null || !name.mayBeIn(site.nameBits()) ? null : site.find(name.text(), slots());
    return own != null ? own : inherited().find(name);
  }

  final @Nullable Variables file() {
    Site site = site();
    if (site != null) {
      return site.file(slots());
    }
    Trail trail = inherited();
    return trail == Trail.EMPTY ? null : trail.site().file(trail.slots());
  }

  final boolean isFed() {
    Site site = site();
    return site != null && site.isFed();
  }

  /** Returns the innermost place in a script's own code, here or among the callers. */
  final @Nullable Site nearestSite() {
    Site site = site();
    return site != null || inherited() == Trail.EMPTY ? site : inherited().site();
  }

  /** Returns {@code outer} with this frame's own site added. */
  final Trail visit(Trail outer) {
    Site site = site();
    return site == null ? outer : outer.visit(site, slots());
  }

  /** Returns the sites that led here. It is worked out on first use, as most frames never ask. */
  protected Trail inherited() {
    if (inherited != null) {
      return inherited;
    }
    if (isFarFromKnownTrail()) {
      ArrayDeque<Frame> unknown = new ArrayDeque<>();
      for (Frame f = caller; f != null && f.inherited == null; f = f.caller) {
        unknown.push(f);
      }
      int left = unknown.size();
      for (Frame outermostFirst : unknown) {
        outermostFirst.inherited();
        // A trail for each frame of a deep stack could take more room than the stack itself.
        if (--left > TRAIL_SPACING && left % TRAIL_SPACING != 0 && outermostFirst.caller != null) {
          outermostFirst.caller.inherited = null;
        }
      }
    }
    inherited = caller == null ? retained : retained.over(caller.visit(caller.inherited()));
    return inherited;
  }

  /** Tells whether working out the callers' trails by recursion would take much Java stack. */
  private boolean isFarFromKnownTrail() {
    Frame below = caller;
    for (int i = 0; i < MOST_RECURSION && below != null && below.inherited == null; i++) {
      below = below.caller;
    }
    return below != null && below.inherited == null;
  }
}
