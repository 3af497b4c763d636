package dev.magritte.runtime;

import dev.magritte.value.Nil;
import org.jspecify.annotations.Nullable;

/** The services that a script can replace by setting a dynamic variable. */
public enum Hook {
  STAGE("on-stage"),
  OPEN("on-open"),
  MISSING("on-missing");

  private final String variable;

  Hook(String variable) {
    this.variable = variable;
  }

  public String variable() {
    return variable;
  }

  /** Tells whether the running code or a caller has a variable that could be a hook. */
  public static boolean mayBeAmongCallers(Proc p) {
    Frame top = p.top();
    Site site = top.site();
    boolean found = site != null && site.mayBindHook();
    for (Trail at = top.inherited(); !found && at != Trail.EMPTY; at = at.rest) {
      found = at.site.mayBindHook();
    }
    return found;
  }

  /**
   * Returns the function to call where {@code p} is now, or null. {@code $nil} turns a hook off.
   */
  public @Nullable Object find(Proc p) {
    Object function = Names.dynamic(p, variable);
    return function == null || function == Nil.NIL || isOwnLine(p, function) ? null : function;
  }

  /** Returns a frame that calls the hook on behalf of the code where {@code p} is now. */
  public Frame call(Proc p, Object function, Object... args) {
    return marked(p.trail(), p, true, new Callee(function).asFrame(args));
  }

  /** Returns a frame for code that a hook was handed at {@code origin}, where it fires again. */
  public Frame resume(Proc p, Trail origin, Frame body) {
    return marked(origin, p, false, body);
  }

  private Frame marked(Trail origin, Proc p, boolean inHook, Frame body) {
    return origin == Trail.EMPTY
        ? body
        : HookSite.of(p.realm(), origin.site, this, inHook).frame(origin.slots, body);
  }

  @SuppressWarnings("ReferenceEquality") // A site is its identity.
  private boolean isOwnLine(Proc p, Object function) {
    Site here = p.site();
    if (this == MISSING && here != null && here.isIn(function)) {
      return true;
    }
    for (Trail at = p.trail(); at != Trail.EMPTY; at = at.rest) {
      // What on-missing loads may miss commands too, so it is held back only where it would loop.
      if (at.site instanceof HookSite mark
          && mark.hook == this
          && (this != MISSING || mark.origin == here || mark == here)) {
        return mark.inHook;
      }
    }
    return false;
  }
}
