package dev.magritte.interpreter;

import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Hook;
import dev.magritte.runtime.Many;
import dev.magritte.runtime.Outside.Mode;
import dev.magritte.runtime.Pipe;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Redirect;
import dev.magritte.runtime.Status;
import dev.magritte.value.Crash;
import dev.magritte.value.Printer;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The instructions that start processes and connect channels. */
public final class Plumbing {
  private Plumbing() {}

  static boolean isFile(@Nullable Object target) {
    // A failed test for an interface is slow, so channels are ruled out first.
    return target instanceof String || (!(target instanceof Channel) && target instanceof Path);
  }

  /** Returns the site that spans a block, unless it is the library's. */
  private static @Nullable CodeSite whole(Block block) {
    CodeSite site = block.site(block.size() - 1);
    return site.code().isLibrary() ? null : site;
  }

  /** {@code a | b | c}. The last stage runs in the current process. */
  public record Pipeline(List<Block> stages) implements Instruction {
    @Override
    public boolean run(Proc p, CodeFrame frame) {
      Object hook = HookedStage.hook(p, frame.slots);
      Channel in = p.in();
      int last = stages.size() - 1;
      for (int i = 0; i < last; i++) {
        Pipe pipe = new Pipe(p.realm());
        Block stage = stages.get(i);
        p.spawn(HookedStage.frame(p, frame, stage, hook), in, pipe, pipe, whole(stage));
        in = pipe;
      }
      Frame lastStage = HookedStage.frame(p, frame, stages.get(last), hook);
      Redirect.enterStage(p, in, whole(stages.get(last)));
      p.push(lastStage);
      return false;
    }
  }

  /** {@code body < input > output}. */
  public record Redirection(
      Block body, @Nullable Operand input, @Nullable Operand output, boolean append)
      implements Instruction {
    @Override
    public boolean run(Proc p, CodeFrame frame) {
      Object source = input == null ? null : input.get(p, frame.slots);
      Object target = output == null ? null : output.get(p, frame.slots);
      boolean mayHook = (isFile(source) || isFile(target)) && frame.site() != null;
      Object hook = mayHook ? Hook.OPEN.find(p) : null;
      if (hook != null) {
        Frame inner = frame.nested(body);
        if (target != null) {
          inner = new HookedRedirect(hook, target, append ? Mode.APPEND : Mode.WRITE, inner);
        }
        p.push(source == null ? inner : new HookedRedirect(hook, source, Mode.READ, inner));
        return false;
      }
      // The input is entered first, so that it is let go again if the output cannot be opened.
      if (source != null) {
        Redirect.enter(p, channel(p, source, Mode.READ), null);
      }
      if (target != null) {
        Redirect.enter(p, null, channel(p, target, append ? Mode.APPEND : Mode.WRITE));
      }
      p.push(frame.nested(body));
      return false;
    }

    static Channel channel(Proc p, Object result, Mode mode) {
      Object target = Many.one(result, "a redirect's target");
      if (isFile(target)) {
        return p.realm().host().outside().open(p, target.toString(), mode);
      }
      if (Channel.is(target)) {
        return Channel.of(p, target);
      }
      throw new Crash("a redirect needs a channel or a file's name, got " + Printer.brief(target));
    }
  }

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
      p.spawn(frame.nested(body), in, out, null, whole(body));
      p.setStatus(Status.OK);
      return true;
    }

    private static Channel channel(
        Proc p, CodeFrame frame, @Nullable Operand target, Channel inherited) {
      if (target == null) {
        return inherited;
      }
      Object value = target.get(p, frame.slots);
      return Channel.is(value) ? Channel.of(p, value) : inherited;
    }
  }
}
