package dev.magritte.runtime;

import dev.magritte.runtime.scope.Site;
import java.util.Collection;
import java.util.Objects;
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

  /** The end of a stream, which is set aside while a file is being completed. */
  private Signal.@Nullable Closed held;

  private Redirect(Proc p, @Nullable Channel in, @Nullable Channel out) {
    this.in = in;
    this.out = out;
    this.savedIn = p.in();
    this.savedOut = p.out();
    this.savedStage = p.stage();
  }

  /** Gives {@code p} these channels until the frame or command that it starts next has ended. */
  public static void enter(Proc p, @Nullable Channel in, @Nullable Channel out) {
    Redirect redirect = new Redirect(p, in, out);
    p.push(redirect);
    if (in != null) {
      in.addReader();
    }
    if (out != null) {
      out.addWriter();
    }
    p.connect(in != null ? in : p.in(), out != null ? out : p.out());
    if (redirect.caller instanceof Redirect below && below.yieldsTo(redirect)) {
      redirect.absorb(p, below);
    }
  }

  /** As {@link #enter}, for the last stage of a pipeline; the library's stages have no site. */
  public static void enterStage(Proc p, Channel in, @Nullable Site stage) {
    enter(p, in, null);
    if (stage != null) {
      p.changeStage(stage);
    }
  }

  /** Has the process count as started with the input that it has now. */
  public static void restartInput(Proc p) {
    p.channelWait().changeStartInput(p.in());
  }

  /** Tells whether nothing but its registrations lies under the top frame of {@code p}. */
  public static boolean isAllBelow(Proc p) {
    return p.top().caller instanceof Redirect below && below.caller == null;
  }

  /** Tells whether {@code p} lets go of its input as soon as its top frame has left. */
  public static boolean endsInputBelow(Proc p) {
    return p.top().caller instanceof Redirect below && below.in == p.in();
  }

  /** Gives another input to a process for which {@link #endsInputBelow} holds. */
  public static void replaceInput(Proc p, Channel input) {
    Redirect below = (Redirect) Objects.requireNonNull(p.top().caller);
    Channel replaced = below.in;
    input.addReader();
    below.in = input;
    p.connect(input, p.out());
    release(p, replaced, null, null);
  }

  /** Adds the channels that {@code p} is registered with, innermost first. */
  public static void listChannels(Proc p, Collection<Channel> reads, Collection<Channel> writes) {
    for (Frame frame = p.hasEnded() ? null : p.top(); frame != null; frame = frame.caller) {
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

  private boolean yieldsTo(Redirect above) {
    // Whoever waits for the output below must also wait for a file above, and hear if it fails.
    return (in == null || above.in == null || in.allowsEarlyRelease())
        && (out == null
            || above.out == null
            || (out.allowsEarlyRelease() && above.out.allowsEarlyRelease()));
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
      p.channelWait().changeBaseOutput(p.out());
    }
    release(p, replacedIn, replacedOut, null);
  }

  @Override
  protected void run(Proc p) {
    if (out != null && !out.settle(p)) {
      return;
    } else if (held != null) {
      p.reraise(held);
    } else if (caller != null || p.discardStatus()) {
      leave(p, null);
    }
  }

  @Override
  protected void unwind(Proc p, Signal signal) {
    if (signal instanceof Signal.Closed end
        && held == null
        && out != null
        && !out.allowsEarlyRelease()) {
      held = end;
      p.recover(p.status());
      return;
    }
    if (caller != null
        && signal instanceof Signal.Closed closed
        && closed.channel() != (closed.input() ? savedIn : savedOut)) {
      p.recover(Status.OK);
    }
    leave(p, signal);
  }

  @Override
  protected boolean costsStep() {
    return false;
  }

  @SuppressWarnings("ReferenceEquality") // A site is its identity.
  private void leave(Proc p, @Nullable Signal why) {
    Channel leftIn = in;
    Channel leftOut = out;
    in = null;
    out = null;
    if (caller == null) {
      p.reportEnd(why);
    }
    // Closing a file can crash; this frame then still knows the place, and holds nothing more.
    release(p, leftIn, leftOut, why);
    p.connect(savedIn, savedOut);
    if (p.stage() != savedStage && caller != null) {
      p.changeStage(savedStage);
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
