package dev.magritte.library.parallel;

import dev.magritte.common.MagritteException;
import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Console;
import dev.magritte.runtime.Observer;
import dev.magritte.runtime.PerRealm;
import dev.magritte.runtime.channel.NullChannel;
import dev.magritte.runtime.stage.Undelivered;
import dev.magritte.value.Crash;
import dev.magritte.value.Values;
import dev.magritte.value.WorkerMark;
import java.io.IOException;
import java.io.Writer;
import java.util.function.UnaryOperator;

/** Passes what a worker prints or reports to the owner, since a host expects one thread of it. */
final class WorkerConsole implements Console {
  private final WorkerMark mark = new WorkerMark();
  private final Owner owner;

  /** Copies a value of the worker's for the owner. */
  private final UnaryOperator<Object> forOwner;

  WorkerConsole(Owner owner, UnaryOperator<Object> forOwner) {
    this.owner = owner;
    this.forOwner = forOwner;
  }

  @Override
  public PerRealm<? extends Channel> input() {
    return NullChannel.EMPTY_INPUT;
  }

  @Override
  public WorkerMark workerMark() {
    return mark;
  }

  @Override
  public Writer writer() {
    return new Writer() {
      private final StringBuilder text = new StringBuilder();

      @Override
      public void write(char[] characters, int offset, int length) {
        text.append(characters, offset, length);
      }

      @Override
      public void flush() {
        if (!text.isEmpty()) {
          String all = text.toString();
          text.setLength(0);
          Writer unused = owner.ask(() -> print(all));
        }
      }

      @Override
      public void close() {
        flush();
      }
    };
  }

  private Writer print(String text) {
    Writer writer = owner.realm.console().writer();
    try {
      writer.write(text);
      writer.flush();
    } catch (IOException e) {
      throw new Crash("cannot print: " + e.getMessage(), e);
    }
    return writer;
  }

  /** Programs write to it from other threads anyway. */
  @Override
  public Writer errorWriter() {
    return owner.realm.console().errorWriter();
  }

  @Override
  public void report(MagritteException error) {
    owner.post(() -> owner.realm.report(error));
  }

  @Override
  public Observer[] observers() {
    Undelivered owners = Undelivered.of(owner.realm);
    if (owners == null) {
      return Observer.NONE;
    }
    Observer forwarding =
        new Undelivered(
            (value, at) -> {
              Object copy = forOwner.apply(Values.fromJava(value));
              owner.post(() -> owners.tell(copy, at));
            });
    return new Observer[] {forwarding};
  }
}
