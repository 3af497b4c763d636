package dev.magritte.runtime;

import dev.magritte.common.MagritteException;
import dev.magritte.runtime.scope.StackTraces;
import dev.magritte.runtime.scope.Trail;
import dev.magritte.value.Crash;
import org.jspecify.annotations.Nullable;

/** Why a process is unwinding its stack. */
public sealed interface Signal {
  /** Nothing replaces a stop but a firmer one. A crash that loses goes to the host. */
  static Signal prevailing(@Nullable Signal current, Signal raised) {
    boolean keep =
        current instanceof Stop stop && !(raised instanceof Stop next && next.compareTo(stop) > 0);
    if ((keep ? raised : current) instanceof Crashed lost) {
      lost.report();
    }
    return keep && current != null ? current : raised;
  }

  /** It used a closed channel. Unwinding ends where that is no longer its input, or its output. */
  record Closed(Channel channel, boolean input) implements Signal {}

  /** A frame of its own asked for it, as {@code timeout} does, and will stop the unwinding. */
  final class Recall implements Signal {
    final int shields;

    /** Compensations that start after this moment hold the signal back until they end. */
    public Recall(Proc p) {
      shields = p.shields();
    }
  }

  /** It must end. Nothing stops the unwinding. */
  enum Stop implements Signal {
    /** Lets a running compensation finish, and runs the others. */
    CANCEL,
    /** Breaks off a running compensation, and runs the others. */
    ABORT,
    /** Runs no more script code. */
    KILL
  }

  /** It crashed, or read from a stage that did. */
  final class Crashed implements Signal {
    private final Crash crash;
    private final Trail trail;
    private final Realm realm;
    private boolean reported;

    /** Ties a crash to the place where {@code p} is now. */
    public Crashed(Proc p, Crash crash) {
      this(p.realm(), crash, p.trail());
    }

    private Crashed(Realm realm, Crash crash, Trail trail) {
      this.crash = crash;
      this.trail = trail;
      this.realm = realm;
    }

    /** Returns another realm's form of the crash, at the same place. */
    public Crashed movedTo(Realm other, Crash copy) {
      return new Crashed(other, copy, trail);
    }

    public Crash crash() {
      return crash;
    }

    /** Hands the crash to the host's error handler, unless it has had it. */
    public void report() {
      if (!reported) {
        realm.report(claim(MagritteException.Kind.CRASH));
      }
    }

    /** Describes the crash, for a caller that will show it to the host. */
    MagritteException claim(MagritteException.Kind kind) {
      reported = true;
      return describe(kind);
    }

    public MagritteException describe(MagritteException.Kind kind) {
      return StackTraces.error(kind, crash.reason(), crash.location(), trail, crash.getCause());
    }
  }
}
