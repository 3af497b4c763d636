package dev.magritte.library.code;

import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Signal;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.call.AbstractCommand;
import dev.magritte.runtime.call.Callee;
import dev.magritte.runtime.call.Usage;
import dev.magritte.runtime.channel.Capture;
import dev.magritte.value.Crash;
import dev.magritte.value.HoldsValues;
import dev.magritte.value.Many;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What {@code lazy} makes: it runs its command to the end once, and replays output and status. */
final class Lazy extends AbstractCommand implements HoldsValues {
  private record Answer(Object output, Status status) {}

  /** A run that is under way. Others wait for its gate to close. */
  private record Claim(Proc runner, Channel gate) {}

  private final Object[] words;
  private volatile @Nullable Answer answer;
  private final AtomicReference<@Nullable Claim> claim = new AtomicReference<>();

  Lazy(Object[] words) {
    super(new Usage("lazy", 0, 0));
    this.words = words;
  }

  @Override
  public Object callAll(Proc p, long state, Object[] args) {
    usage().check(args.length);
    return new Asking();
  }

  @Override
  public Object withValues(UnaryOperator<Object> replace) {
    Answer known = answer;
    if (known == null) {
      return new Lazy(Arrays.stream(words).map(replace).toArray());
    }
    Lazy copy = new Lazy(Callee.NO_ARGUMENTS);
    Object output = Many.of(Arrays.stream(Many.all(known.output())).map(replace).toArray());
    copy.answer = new Answer(output, known.status().isSuccess() ? known.status() : Status.FAILED);
    return copy;
  }

  private final class Asking extends Frame {
    private final Object[] output = new Object[1];
    private @Nullable Claim own;
    private boolean replayed;

    @Override
    protected void run(Proc p) {
      if (own != null) {
        answer = new Answer(output[0], p.status());
        release();
      }
      Answer known = answer;
      if (known == null) {
        runOrWait(p);
      } else if (replayed) {
        p.leave(known.status());
      } else {
        replayed = true;
        p.finish(known.output());
      }
    }

    private void runOrWait(Proc p) {
      Claim other = claim.get();
      if (other == null) {
        Claim mine = new Claim(p, new Channel(p.realm()));
        if (claim.compareAndSet(null, mine)) {
          own = mine;
          Capture.enter(p, output, 0);
          new Callee(words, 0).start(p);
        }
      } else if (other.runner() == p) {
        throw new Crash("this lazy value needs itself");
      } else if (other.runner().realm() != p.realm()) {
        throw new Crash("this lazy value is being computed in another context");
      } else {
        other.gate().awaitClose(p);
      }
    }

    @Override
    protected void unwind(Proc p, Signal signal) {
      release();
      p.pop();
    }

    private void release() {
      if (own != null) {
        claim.set(null);
        own.gate().close();
        own = null;
      }
    }
  }
}
