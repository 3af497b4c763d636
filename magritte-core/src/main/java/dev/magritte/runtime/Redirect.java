package dev.magritte.runtime;

import java.util.Collection;
import org.jspecify.annotations.Nullable;

/**
 * Holds a process's registration with an input, an output or both, for as long as the frames above
 * it run. Every process has one at the bottom of its stack.
 */
public final class Redirect extends Frame {
  private @Nullable Channel in;
  private @Nullable Channel out;
  private Channel savedIn;
  private Channel savedOut;
  private @Nullable Site savedStage;

  private Redirect(Proc p, @Nullable Channel in, @Nullable Channel out) {
    this.in = in;
    this.out = out;
    this.savedIn = p.in;
    this.savedOut = p.out;
    this.savedStage = p.stage;
  }

  /** Gives {@code p} these channels until the frame or command that it starts next has ended. */
  public static void enter(Proc p, @Nullable Channel in, @Nullable Channel out) {
    Redirect redirect = new Redirect(p, in, out);
    p.push(redirect);
    if (in != null) {
      in.addReader();
      p.in = in;
    }
    if (out != null) {
      out.addWriter();
      p.out = out;
    }
    if (redirect.caller instanceof Redirect below && below.yieldsTo(redirect)) {
      redirect.absorb(p, below);
    }
  }

  /** As {@link #enter}, for the last stage of a pipeline; the library's stages have no site. */
  public static void enterStage(Proc p, Channel in, @Nullable Site stage) {
    enter(p, in, null);
    if (stage != null) {
      changeStage(p, stage);
    }
  }

  /** Returns the stage that {@code p} works for, or null outside any. */
  public static @Nullable Site stageOf(Proc p) {
    return p.stage;
  }

  /** Adds the channels that {@code p} is registered with, innermost first. */
  public static void listChannels(Proc p, Collection<Channel> reads, Collection<Channel> writes) {
    for (Frame frame = p.top; frame != null; frame = frame.caller) {
      if (frame instanceof Redirect redirect) {
        if (redirect.in != null) {
          reads.add(redirect.in);
        }
        if (redirect.out != null) {
          writes.add(redirect.out);
        }
      }
    }
  }

  private static void changeStage(Proc p, @Nullable Site stage) {
    p.stage = stage;
    Observer observer = p.realm().observer;
    if (observer != null) {
      observer.stageChanged(p);
    }
  }

  private boolean yieldsTo(Redirect above) {
    return (in == null || above.in == null || in.allowsEarlyRelease())
        && (out == null || above.out == null || out.allowsEarlyRelease());
  }

  /**
   * Nothing is left to run under the redirect below, so the channels that this one replaces are
   * released now. That lets their other ends go on, and keeps a tail loop in constant space.
   */
  private void absorb(Proc p, Redirect below) {
    caller = below.caller;
    depth = below.depth;
    retained = retained.over(below.retained);
    savedIn = below.savedIn;
    savedOut = below.savedOut;
    savedStage = below.savedStage;
    Channel replacedIn = in == null ? null : below.in;
    Channel replacedOut = out == null ? null : below.out;
    in = in == null ? below.in : in;
    out = out == null ? below.out : out;
    if (caller == null) {
      p.baseOut = p.out;
    }
    release(p, replacedIn, replacedOut, null);
  }

  @Override
  protected void run(Proc p) {
    if ((out == null || out.settle(p)) && (caller != null || p.discardStatus())) {
      leave(p, null);
    }
  }

  @Override
  protected void unwind(Proc p, Signal signal) {
    if (caller != null
        && signal instanceof Signal.Closed closed
        && closed.channel() != (closed.input() ? savedIn : savedOut)) {
      p.recover(Status.OK);
    }
    leave(p, signal);
  }

  @SuppressWarnings("ReferenceEquality") // A site is its identity.
  private void leave(Proc p, @Nullable Signal why) {
    Channel leftIn = in;
    Channel leftOut = out;
    in = null;
    out = null;
    if (caller == null) {
      p.tellSupervisor(why);
    }
    // Closing a file can crash; this frame then still knows the place, and holds nothing more.
    release(p, leftIn, leftOut, why);
    p.in = savedIn;
    p.out = savedOut;
    if (p.stage != savedStage && caller != null) {
      changeStage(p, savedStage);
    }
    p.pop();
  }

  private static void release(
      Proc p, @Nullable Channel in, @Nullable Channel out, @Nullable Signal why) {
    try {
      if (in != null) {
        in.removeReader(p);
      }
    } finally {
      if (out != null) {
        out.removeWriter(p, why);
      }
    }
  }
}
