package dev.magritte.jsr223;

import java.io.IOException;
import java.io.Writer;
import org.jspecify.annotations.Nullable;

/** Writes to the writer or error writer of the call that is running, if it has one. */
final class CurrentWriter extends Writer {
  private final Session session;
  private final boolean forErrors;

  CurrentWriter(Session session, boolean forErrors) {
    this.session = session;
    this.forErrors = forErrors;
  }

  @Override
  public void write(String text) throws IOException {
    Writer target = target();
    if (target != null) {
      target.write(text);
    }
  }

  @Override
  public void write(char[] text, int start, int length) throws IOException {
    write(new String(text, start, length));
  }

  @Override
  public void flush() throws IOException {
    Writer target = target();
    if (target != null) {
      target.flush();
    }
  }

  /** The host's writers stay open. */
  @Override
  public void close() throws IOException {
    flush();
  }

  private @Nullable Writer target() {
    Surroundings streams = session.streams();
    if (streams == null) {
      return null;
    }
    return forErrors ? streams.errorWriter() : streams.writer();
  }
}
