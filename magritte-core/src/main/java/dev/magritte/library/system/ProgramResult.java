package dev.magritte.library.system;

import dev.magritte.library.support.Sizes;
import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.channel.Capture;
import dev.magritte.system.program.Launch;
import dev.magritte.value.Environment;
import dev.magritte.value.Many;
import dev.magritte.value.Vector;
import java.util.ArrayList;
import java.util.List;

/** Outputs {@code { code out err }} once the program above it has ended. */
final class ProgramResult extends Frame {
  private final Object[] output = {Many.NONE};
  private final List<Object> errors = new ArrayList<>();
  private final boolean isOneText;
  private long code;
  private boolean ended;

  private ProgramResult(boolean isOneText) {
    this.isOneText = isOneText;
  }

  /** Gathers all that {@code launch}, which {@code p} starts next, will give. */
  static void enter(Proc p, Launch launch, boolean takesErrors, boolean isOneText) {
    ProgramResult result = new ProgramResult(isOneText);
    launch.reportExitTo(code -> result.code = code);
    if (takesErrors) {
      launch.sendErrorsTo(
          new Channel(p.realm()) {
            @Override
            public boolean offer(Proc writer, Object line) {
              Sizes.add(writer, result.errors, line);
              return true;
            }
          });
    }
    p.push(result);
    Capture.enter(p, result.output, 0);
  }

  @Override
  protected void run(Proc p) {
    if (ended) {
      p.pop();
      return;
    }
    ended = true;
    Environment result = new Environment();
    result.define("code", code);
    result.define("out", isOneText ? output[0] : Vector.of(Many.all(output[0])));
    result.define("err", Vector.copyOf(errors));
    p.finish(result);
  }
}
