package dev.magritte.library.process;

import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Signal;
import dev.magritte.runtime.Supervisor;
import dev.magritte.runtime.call.Callee;
import dev.magritte.runtime.channel.InnerChannel;
import dev.magritte.runtime.stage.InHand;
import dev.magritte.runtime.stage.Relay;
import dev.magritte.runtime.stage.Undelivered;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * {@code fan { ordered = $true }}: makes each call in a process of its own, and outputs what {@code
 * each} would. So a call's crash comes after the output of the calls before it.
 */
final class OrderedFan extends Relay {
  /** A call that has output this many values before its turn waits for that turn. */
  private static final int MOST_KEPT = 256;

  private final Workers workers;
  private final long most;
  private final Callee command;

  /** The calls that are running or have output left, in the input's order. */
  private final ArrayDeque<Call> calls = new ArrayDeque<>();

  private boolean hasFailed;

  OrderedFan(Workers workers, long most, Callee command) {
    this.workers = workers;
    this.most = most;
    this.command = command;
  }

  @Override
  protected boolean wantsInput(Proc p) {
    return calls.size() < most && !hasFailed;
  }

  @Override
  protected void take(Proc p, Object value) {
    Call call = new Call(p, value);
    call.worker = workers.start(p, command.asFrame(value), p.in(), call, call);
    InHand.lendTo(call.worker);
    calls.add(call);
  }

  @Override
  protected @Nullable Object next(Proc p) {
    for (Call first = calls.peek(); first != null; first = calls.peek()) {
      if (!first.output.isEmpty()) {
        return first.output.peek();
      } else if (first.failure != null) {
        p.reraise(first.failure);
        return null;
      } else if (!first.isClosed()) {
        return null;
      }
      calls.remove();
    }
    return null;
  }

  @Override
  protected void sent(Proc p) {
    calls.element().advance();
  }

  @Override
  protected boolean isDone(Proc p) {
    return hasInputEnded() && calls.isEmpty();
  }

  /** A call whose output has all been taken may yet return, so this waits for the workers. */
  @Override
  protected void abandon(Proc p) {
    workers.afterwards(
        () -> {
          for (Call call : calls) {
            if (call.worker != null || call.failure != null || !call.output.isEmpty()) {
              Undelivered.report(p, call.input);
            }
          }
        });
  }

  /** Stops the calls after one that has failed, since their turn will never come. */
  private void stopAfter(Call failed) {
    hasFailed = true;
    boolean isLater = false;
    for (Call call : calls) {
      if (isLater && call.worker != null) {
        call.worker.interrupt(Signal.Stop.CANCEL);
      }
      isLater |= call == failed;
    }
  }

  /** One call, which is also the channel that takes its output. */
  private final class Call extends InnerChannel implements Supervisor {
    final ArrayDeque<Object> output = new ArrayDeque<>(1);
    final Object input;
    @Nullable Proc worker;
    @Nullable Signal failure;

    Call(Proc p, Object input) {
      super(p.realm(), "the output of a call of 'fan'");
      this.input = input;
    }

    @Override
    public boolean offer(Proc writer, Object value) {
      if (output.size() == MOST_KEPT) {
        return false;
      }
      output.add(value);
      observeHandoff(writer, null, value);
      changed();
      return true;
    }

    void advance() {
      output.remove();
      Object waiting = takeFromWriter(null);
      if (waiting != null) {
        output.add(waiting);
      }
    }

    @Override
    public void ended(Proc ended, @Nullable Signal why) {
      worker = null;
      // A call that reads to the end of the input has merely ended, as it has under 'each'.
      if (why != null && !(why instanceof Signal.Closed)) {
        failure = why;
        if (why instanceof Signal.Crashed) {
          stopAfter(this);
        }
        changed();
      }
    }

    @Override
    protected void changed() {
      if (calls.peek() == this) {
        nudge();
      }
    }
  }
}
