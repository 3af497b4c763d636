package dev.magritte.host.channel;

import dev.magritte.runtime.Frame;
import dev.magritte.runtime.PendingWakeup;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.call.Blocking;
import dev.magritte.value.Crash;
import dev.magritte.value.Printer;
import java.io.CharArrayWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import org.jspecify.annotations.Nullable;

/**
 * A realm's end of a writer. A writer may block, and a line cannot be taken back. So the value is
 * first accepted, which settles any {@code select}, and its process then waits until it is written.
 */
final class WriterEnd extends HostEnd {
  private final Writer writer;
  private boolean accepting;

  WriterEnd(Realm realm, String name, Writer writer) {
    super(realm, name);
    this.writer = writer;
  }

  @Override
  public boolean offer(Proc p, Object value) {
    if (writer.getClass() != StringWriter.class && writer.getClass() != CharArrayWriter.class) {
      return false;
    }
    try {
      writeLine(Printer.print(value, p.limits()));
    } catch (IOException thrown) {
      throw couldNot("write to", thrown);
    }
    observeHandoff(p, null, value);
    return true;
  }

  @Override
  protected void waitersChanged() {
    Proc first = firstWaiting();
    if (accepting || first == null || !hasWaitingWriter()) {
      return;
    }
    accepting = true;
    PendingWakeup wakeup = PendingWakeup.work(first);
    realm()
        .scheduler()
        .post(
            () -> {
              acceptAll();
              accepting = false;
              wakeup.end();
            });
  }

  private void acceptAll() {
    for (Proc p = firstWaiting(); p != null; p = firstWaiting()) {
      Object value = takeFromWriter(null);
      if (value != null) {
        p.push(new Delivery(value, p.takeWakeValue()));
      }
    }
  }

  private void writeLine(String text) throws IOException {
    // One call, so that lines from several threads do not mix.
    writer.write(text + "\n");
    writer.flush();
  }

  /** Writes a value, and then gives the process back what its {@code select} was woken with. */
  private final class Delivery extends Frame {
    private final Object value;
    private final @Nullable Object wakeValue;
    private boolean started;

    Delivery(Object value, @Nullable Object wakeValue) {
      this.value = value;
      this.wakeValue = wakeValue;
    }

    @Override
    protected void run(Proc p) {
      if (!started) {
        started = true;
        p.push(new Write(Printer.print(value, p.limits())));
        return;
      }
      p.pop();
      if (wakeValue != null) {
        p.wakeWith(wakeValue);
      }
    }
  }

  private final class Write extends Blocking<String> {
    private final String text;

    Write(String text) {
      super("to write to " + name());
      this.text = text;
    }

    @Override
    protected String work() throws IOException {
      writeLine(text);
      return text;
    }

    @Override
    protected void then(Proc p, String written) {}

    @Override
    protected Crash explain(Throwable thrown) {
      return couldNot("write to", thrown);
    }
  }
}
