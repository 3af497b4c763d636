package dev.magritte.runtime.channel;

import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Proc;
import dev.magritte.value.Crash;
import dev.magritte.value.Printer;

/** Channels as a script's values. */
public final class Channels {
  private Channels() {}

  /** Tells whether {@link #of} takes a value for a channel. */
  public static boolean is(Object value) {
    return value instanceof Channel || value instanceof SharedChannel;
  }

  /** Returns {@code value} as a channel that {@code p} may use, or crashes. */
  public static Channel of(Proc p, Object value) {
    if (value instanceof Channel channel) {
      if (channel.realm() != p.realm()) {
        throw new Crash(channel.name() + " belongs to another context");
      }
      return channel;
    } else if (value instanceof SharedChannel shared) {
      return shared.endIn(p.realm());
    }
    throw new Crash("expected a channel, got " + Printer.brief(value));
  }

  /** Returns a process's own input or output as a value, which any process may then use. */
  public static Channel asValue(Channel channel) {
    if (channel instanceof Pipe pipe) {
      pipe.share();
    }
    return channel;
  }
}
