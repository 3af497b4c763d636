package dev.magritte.interpreter.instruction;

import dev.magritte.interpreter.Block;
import dev.magritte.interpreter.CodeFrame;
import dev.magritte.interpreter.Instruction;
import dev.magritte.interpreter.Operand;
import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Redirect;
import dev.magritte.runtime.call.Hook;
import dev.magritte.runtime.call.Provider;
import dev.magritte.runtime.call.SystemAccess.Mode;
import dev.magritte.runtime.channel.Channels;
import dev.magritte.value.Crash;
import dev.magritte.value.Many;
import dev.magritte.value.Printer;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** {@code body < input > output}. */
public record Redirection(
    Block body, @Nullable Operand input, @Nullable Operand output, boolean append)
    implements Instruction {
  @Override
  public boolean run(Proc p, CodeFrame frame) {
    Object source = input == null ? null : input.get(p, frame.slots());
    Object target = output == null ? null : output.get(p, frame.slots());
    Mode writing = append ? Mode.APPEND : Mode.WRITE;
    boolean mayHook = (isFile(source) || isFile(target)) && frame.site() != null;
    Object hook = mayHook ? Hook.OPEN.find(p) : null;
    if (hook != null) {
      Frame inner = frame.nested(body);
      if (target != null) {
        inner = new HookedRedirect(hook, target, writing, inner);
      }
      p.push(source == null ? inner : new HookedRedirect(hook, source, Mode.READ, inner));
      return false;
    }
    // The input is entered first, so that it is let go again if the output cannot be opened.
    if (source != null) {
      Redirect.enter(p, channel(p, source, Mode.READ), null);
    }
    if (target != null) {
      Redirect.enter(p, null, channel(p, target, writing));
    }
    p.push(frame.nested(body));
    return false;
  }

  static boolean isFile(@Nullable Object target) {
    // A failed test for an interface is slow, so channels are ruled out first.
    return target instanceof String || (!(target instanceof Channel) && target instanceof Path);
  }

  static Channel channel(Proc p, Object result, Mode mode) {
    Object target = Many.one(result, "a redirect's target");
    if (isFile(target)) {
      return Provider.of(p.realm()).system().open(p, target.toString(), mode);
    } else if (Channels.is(target)) {
      return Channels.of(p, target);
    }
    throw new Crash("a redirect needs a channel or a file's name, got " + Printer.brief(target));
  }
}
