package dev.magritte.library.parallel;

import dev.magritte.common.MagritteException;
import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Console;
import dev.magritte.runtime.Observer;
import dev.magritte.runtime.PerRealm;
import dev.magritte.runtime.channel.NullChannel;
import dev.magritte.runtime.stage.Undelivered;
import dev.magritte.value.Values;
import dev.magritte.value.WorkerMark;
import java.util.concurrent.Executors;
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
  public void print(String text) {
    if (!text.isEmpty()) {
      String unused = owner.ask(Executors.callable(() -> owner.realm.console().print(text), text));
    }
  }

  /** Programs write to it from other threads anyway. */
  @Override
  public void printError(String text) {
    owner.realm.console().printError(text);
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
