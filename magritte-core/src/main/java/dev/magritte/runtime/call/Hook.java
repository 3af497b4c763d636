package dev.magritte.runtime.call;

import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.scope.Name;
import dev.magritte.runtime.scope.Site;
import dev.magritte.runtime.scope.Trail;
import dev.magritte.runtime.scope.Variables;
import dev.magritte.value.Nil;
import org.jspecify.annotations.Nullable;

/** The services that a script can replace by setting a dynamic variable. */
public enum Hook {
  STAGE("on-stage"),
  OPEN("on-open"),
  MISSING("on-missing");

  @SuppressWarnings("ImmutableEnumChecker") // A name is a record of a string and a number.
  private final Name variable;

  Hook(String variable) {
    this.variable = Name.of(variable);
  }

  public String variable() {
    return variable.text();
  }

  /** Tells whether the running code or a caller has the hook's variable. */
  public boolean isAmongCallers(Proc p) {
    return p.variable(variable) != null;
  }

  /** Tells whether a file's top level, the context or the host has the hook's variable. */
  public boolean isGlobal(Realm realm, Variables file) {
    return Names.topLevel(realm, file, variable()) != null
        || Provider.of(realm).registered(variable()) != null;
  }

  /**
   * Returns the function to call where {@code p} is now, or null. {@code $nil} turns a hook off.
   */
  public @Nullable Object find(Proc p) {
    Object function =
        isAmongCallers(p) || isGlobal(p.realm(), Names.file(p))
            ? Names.dynamic(p, variable())
            : null;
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
        : HookSite.of(p.realm(), origin.site(), this, inHook).frame(origin.slots(), body);
  }

  @SuppressWarnings("ReferenceEquality") // A site is its identity.
  private boolean isOwnLine(Proc p, Object function) {
    Site here = p.site();
    if (this == MISSING && here != null && here.isIn(function)) {
      return true;
    }
    for (Trail at = p.trail(); at != Trail.EMPTY; at = at.rest()) {
      // What on-missing loads may miss commands too, so it is held back only where it would loop.
      if (at.site() instanceof HookSite mark
          && mark.hook == this
          && (this != MISSING || mark.origin == here || mark == here)) {
        return mark.inHook;
      }
    }
    return false;
  }
}
