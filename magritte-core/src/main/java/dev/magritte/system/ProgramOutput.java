package dev.magritte.system;

import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.channel.OutputWatch;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * Decides what a program's output becomes. It decodes nothing until it has seen who reads: a file
 * or another program gets the bytes, and anyone else gets values.
 */
final class ProgramOutput {
  /** What {@link #next} gives when there is output, but no reader yet. */
  static final Object NO_READER = new Object();

  private enum Ahead {
    UNKNOWN,
    LOOKING,
    BYTES,
    END
  }

  private final Launch launch;
  private final Child child;
  private final Bell bell;
  private volatile Ahead ahead = Ahead.UNKNOWN;
  private @Nullable ProgramBytes lent;
  private @Nullable Inflow values;

  ProgramOutput(Launch launch, Child child, Bell bell) {
    this.launch = launch;
    this.child = child;
    this.bell = bell;
  }

  /** Returns what to write next, {@link Channel#END}, {@link #NO_READER}, or null to wait. */
  @Nullable Object next(Proc p) {
    Marshalling marshalling = launch.out.marshalling();
    if (values != null) {
      return values.poll();
    } else if (marshalling == null) {
      return Channel.END;
    } else if (lent != null && !lent.isClosed()) {
      return null;
    }
    Channel out = p.out();
    boolean toFile = out instanceof FileSink;
    if (launch.out.passesBytes() && (toFile || OutputWatch.joinsProcesses(out))) {
      Ahead known = lookAhead();
      if (known != Ahead.BYTES) {
        return known == Ahead.END ? Channel.END : null;
      }
      Frame reader = toFile ? null : OutputWatch.nextReader(out);
      if (toFile || TakesBytes.holdsFor(reader)) {
        ahead = Ahead.UNKNOWN;
        lent = new ProgramBytes(child, launch.name, bell);
        return lent;
      } else if (reader == null) {
        return NO_READER;
      }
    }
    ByteSource bytes = new ProgramBytes(child, launch.name, bell);
    Decoding decoding = marshalling.decoding(launch.encoding, p.limits());
    values = new Inflow(bytes, decoding, child.threads(), p.limits(), bell::ringSoon);
    return values.poll();
  }

  /** A program that writes nothing must be able to end although no one is reading. */
  private Ahead lookAhead() {
    if (ahead == Ahead.UNKNOWN) {
      ahead = Ahead.LOOKING;
      child.threads().execute(this::look);
    }
    return ahead;
  }

  private void look() {
    try {
      InputStream in = child.process().getInputStream();
      in.mark(1);
      boolean more = in.read() >= 0;
      in.reset();
      ahead = more ? Ahead.BYTES : Ahead.END;
    } catch (IOException notRunning) {
      ahead = Ahead.END;
    }
    bell.ringSoon();
  }
}
