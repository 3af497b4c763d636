package dev.magritte.interpreter.instruction;

import dev.magritte.interpreter.Block;
import dev.magritte.interpreter.CodeFrame;
import dev.magritte.interpreter.Instruction;
import dev.magritte.interpreter.Operand;
import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.channel.Channels;
import org.jspecify.annotations.Nullable;

/**
 * {@code & body}. If the body starts by redirecting to channels, the process is registered with
 * those from its birth, and never with the ones it would inherit.
 */
public record Spawn(Block body, @Nullable Operand input, @Nullable Operand output)
    implements Instruction {
  @Override
  public boolean run(Proc p, CodeFrame frame) {
    Channel in = channel(p, frame, input, p.in());
    Channel out = channel(p, frame, output, p.out());
    p.fork(in, out, null, body.whole(), p.trail()).start(frame.nested(body), p);
    p.setStatus(Status.OK);
    return true;
  }

  private static Channel channel(
      Proc p, CodeFrame frame, @Nullable Operand target, Channel inherited) {
    Object value = target == null ? null : target.get(p, frame.slots());
    return value != null && Channels.is(value) ? Channels.of(p, value) : inherited;
  }
}
