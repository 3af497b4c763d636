package dev.magritte.system;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.Executor;

/** A program's output, lent to one reader. Closing it gives back what has not been read. */
final class ProgramBytes implements ByteSource {
  private final Child child;
  private final String name;
  private final Bell bell;
  private volatile boolean closed;

  ProgramBytes(Child child, String name, Bell bell) {
    this.child = child;
    this.name = name;
    this.bell = bell;
  }

  Executor threads() {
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
      bell.ringSoon();
    }
  }

  @Override
  public String toString() {
    return name();
  }
}
