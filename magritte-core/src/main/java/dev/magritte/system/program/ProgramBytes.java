package dev.magritte.system.program;

import dev.magritte.system.io.ByteSource;
import dev.magritte.system.io.WaitList;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.Executor;

/** A program's output, lent to one reader. Closing it gives back what has not been read. */
final class ProgramBytes implements ByteSource {
  private final ChildProcess child;
  private final String name;
  private final WaitList waiters;
  private volatile boolean closed;

  ProgramBytes(ChildProcess child, String name, WaitList waiters) {
    this.child = child;
    this.name = name;
    this.waiters = waiters;
  }

  @Override
  public Executor threads() {
    return child.threads();
  }

  boolean isClosed() {
    return closed;
  }

  @Override
  public String name() {
    return "the output of " + name;
  }

  @Override
  public InputStream open() throws IOException {
    return new FilterInputStream(child.process().getInputStream()) {
      @Override
      public void close() {
        ProgramBytes.this.close();
      }
    };
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      waiters.wakeAllSoon();
    }
  }

  @Override
  public String toString() {
    return name();
  }
}
