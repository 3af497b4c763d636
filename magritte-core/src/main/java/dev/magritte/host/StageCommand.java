package dev.magritte.host;

import dev.magritte.common.HostStage;
import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Command;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Signal;
import dev.magritte.runtime.Status;
import dev.magritte.value.Crash;
import dev.magritte.value.Vector;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A command that runs a {@link HostStage}. */
final class StageCommand<T> implements Command {
  private final HostCall call;
  private final Target input;
  private final Function<List<@Nullable Object>, HostStage<T>> start;

  StageCommand(
      HostCall call, Class<T> input, Function<List<@Nullable Object>, HostStage<T>> start) {
    this.call = call;
    this.input = Target.of(input);
    this.start = start;
  }

  @Override
  public String name() {
    return call.name();
  }

  @Override
  public void call(Proc p, Object[] args) {
    call.start(p, () -> start.apply(Vector.of(args)), this::begin);
  }

  @Override
  public String toString() {
    return label();
  }

  @SuppressWarnings("unchecked") // Each value is converted to the type that the stage takes.
  private void begin(Proc p, @Nullable Object stage) {
    if (stage == null) {
      throw new Crash("'" + name() + "' returned null in place of a stage");
    }
    p.push(new Running((HostStage<@Nullable Object>) stage));
  }

  private enum Step {
    ASK,
    READ,
    FINISH,
    CLOSE,
    LEAVE
  }

  private final class Running extends Frame {
    private final HostStage<@Nullable Object> stage;
    private final Lease lease;
    private Step step = Step.ASK;

    Running(HostStage<@Nullable Object> stage) {
      this.stage = stage;
      this.lease = new Lease(stage);
    }

    @Override
    protected void run(Proc p) {
      do {
        switch (step) {
          case ASK ->
              call.here()
                  .start(
                      p,
                      stage::wantsMore,
                      (unused, more) -> step = Boolean.TRUE.equals(more) ? Step.READ : Step.FINISH);
          case READ -> read(p);
          case FINISH -> output(p, stage::finish, Step.CLOSE);
          case CLOSE -> call.here().start(p, lease::close, (unused, nothing) -> step = Step.LEAVE);
          case LEAVE -> p.leave(Status.OK);
        }
      } while (p.isAt(this) && p.step());
    }

    private void read(Proc p) {
      // A stage may skip every value, so it must see for itself that its reader has left.
      Object value = p.hasMail() || p.checkOutput() ? p.read() : null;
      if (value == Channel.END) {
        step = Step.FINISH;
      } else if (value != null) {
        Object converted = Conversions.labelled(p.realm(), value, input, name(), "input");
        output(p, () -> stage.accept(converted), Step.ASK);
      }
    }

    private void output(Proc p, HostCall.Work work, Step next) {
      step = next;
      call.start(p, () -> lease.use(work), this::emit);
    }

    private void emit(Proc p, @Nullable Object stream) {
      if (stream == null) {
        throw new Crash("'" + name() + "' returned null in place of a stream");
      }
      p.push(new Elements(call, stream));
    }

    @Override
    protected void unwind(Proc p, Signal signal) {
      call.close(p, lease);
      p.pop();
    }
  }
}
