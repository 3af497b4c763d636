package dev.magritte.host.call;

import dev.magritte.common.HostStage;
import dev.magritte.host.convert.Conversions;
import dev.magritte.host.reflect.JavaType;
import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Signal;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.call.AbstractCommand;
import dev.magritte.runtime.call.Usage;
import dev.magritte.value.Crash;
import dev.magritte.value.Vector;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A command that runs a {@link HostStage}. */
public final class StageCommand<T> extends AbstractCommand {
  private final HostCall call;
  private final JavaType input;
  private final Function<List<@Nullable Object>, HostStage<T>> start;

  public StageCommand(
      HostCall call, Class<T> input, Function<List<@Nullable Object>, HostStage<T>> start) {
    super(new Usage(call.name(), 0, ANY));
    this.call = call;
    this.input = JavaType.of(input);
    this.start = start;
  }

  @Override
  public Object callAll(Proc p, long state, Object[] args) {
    return call.call(p, () -> start.apply(Vector.of(args).forJava()), this::begin);
  }

  @SuppressWarnings("unchecked") // Each value is converted to the type that the stage takes.
  private Frame begin(Proc p, @Nullable Object stage) {
    if (stage == null) {
      throw new Crash("'" + name() + "' returned null in place of a stage");
    }
    return new Running((HostStage<@Nullable Object>) stage);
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
    private final HostResource resource;
    private Step step = Step.ASK;

    Running(HostStage<@Nullable Object> stage) {
      this.stage = stage;
      this.resource = new HostResource(stage);
    }

    @Override
    protected void run(Proc p) {
      do {
        switch (step) {
          case ASK ->
              call.onThisThread()
                  .start(
                      p,
                      stage::wantsMore,
                      (unused, more) -> goTo(Boolean.TRUE.equals(more) ? Step.READ : Step.FINISH));
          case READ -> read(p);
          case FINISH -> output(p, stage::finish, Step.CLOSE);
          case CLOSE ->
              call.onThisThread().start(p, resource::close, (unused, nothing) -> goTo(Step.LEAVE));
          case LEAVE -> p.leave(Status.OK);
        }
      } while (p.isAt(this) && p.step());
    }

    private Status goTo(Step next) {
      step = next;
      return Status.OK;
    }

    private void read(Proc p) {
      // A stage may skip every value, so it must see for itself that its reader has left.
      Object value = p.hasWakeValue() || p.checkOutput() ? p.read() : null;
      if (value == Channel.END) {
        step = Step.FINISH;
      } else if (value != null) {
        Object converted = Conversions.labelled(p.realm(), value, input, name(), "input");
        output(p, () -> stage.accept(converted), Step.ASK);
      }
    }

    private void output(Proc p, HostCall.Body work, Step next) {
      step = next;
      call.start(p, () -> resource.use(work), this::emit);
    }

    private Frame emit(Proc p, @Nullable Object stream) {
      if (stream == null) {
        throw new Crash("'" + name() + "' returned null in place of a stream");
      }
      return new StreamOutput(call, stream);
    }

    @Override
    protected void unwind(Proc p, Signal signal) {
      call.close(p, resource);
      p.pop();
    }
  }
}
