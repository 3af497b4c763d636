package dev.magritte.system.program;

import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.channel.OutputWatch;
import dev.magritte.system.file.FileSink;
import dev.magritte.system.io.ByteSource;
import dev.magritte.system.io.Decoding;
import dev.magritte.system.io.Marshalling;
import dev.magritte.system.io.ReadAhead;
import dev.magritte.system.io.TakesBytes;
import dev.magritte.system.io.WaitList;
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
  private final ChildProcess child;
  private final WaitList waiters;
  private volatile Ahead ahead = Ahead.UNKNOWN;
  private @Nullable ProgramBytes lent;
  private @Nullable ReadAhead values;

  ProgramOutput(Launch launch, ChildProcess child, WaitList waiters) {
    this.launch = launch;
    this.child = child;
    this.waiters = waiters;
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
        lent = new ProgramBytes(child, launch.name, waiters);
        return lent;
      } else if (reader == null) {
        return NO_READER;
      }
    }
    ByteSource bytes = new ProgramBytes(child, launch.name, waiters);
    Decoding decoding = marshalling.decoding(launch.encoding, p.limits());
    values = new ReadAhead(p, bytes, decoding, waiters::wakeAllSoon);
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
    waiters.wakeAllSoon();
  }
}
