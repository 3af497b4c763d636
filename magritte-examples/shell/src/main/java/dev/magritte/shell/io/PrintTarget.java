package dev.magritte.shell.io;

import java.io.Writer;

/**
 * The writer that a context prints to. The engine flushes it after each line, which is ignored so
 * that lines can go in batches. It also flushes, with nothing written, just before a program
 * inherits the standard streams.
 */
public abstract class PrintTarget extends Writer {
  private boolean written;

  /** Takes the text of one {@code print}, with its line end. */
  protected abstract void print(String text);

  /** Is called when a program is about to use the streams itself. */
  protected abstract void handOver();

  @Override
  public final void write(String text) {
    written = true;
    print(text);
  }

  @Override
  public final void write(char[] chars, int offset, int length) {
    write(new String(chars, offset, length));
  }

  @Override
  public final void flush() {
    if (!written) {
      handOver();
    }
    written = false;
  }

  @Override
  public final void close() {}
}
