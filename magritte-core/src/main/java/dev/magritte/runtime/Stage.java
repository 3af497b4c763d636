package dev.magritte.runtime;

import org.jspecify.annotations.Nullable;

/** A frame that reads its input value by value, and returns normally at the end of it. */
public abstract class Stage extends Frame {
  private boolean calling;
  private boolean ended;

  /** Handles a value. It may write once, or start one command and then call {@link #await}. */
  protected abstract void accept(Proc p, Object value);

  /**
   * Does as {@link #accept}, in a {@linkplain Turns#fuse fused} turn. If all that is left to do is
   * to write one value, it may return that value instead; otherwise it returns null.
   */
  protected @Nullable Object pass(Proc p, Object value) {
    accept(p, value);
    return null;
  }

  /** Goes on after the command that {@link #await} was called for. It may do as {@link #accept}. */
  protected void resume(Proc p) {}

  /** Returns what to output after the last value, in the form of a {@link Primitive}'s result. */
  protected Object result(Proc p) {
    return Status.OK;
  }

  /** Tells whether this stage can read without writing, and so must check its output as it goes. */
  protected boolean skips() {
    return false;
  }

  /** Asks for {@link #resume} once the command that was just started has ended. */
  protected final void await() {
    calling = true;
  }

  /** Takes back {@link #await} and returns true, if the command has already ended. */
  protected final boolean hasReturned(Proc p) {
    calling = !p.isAt(this);
    return !calling;
  }

  /** Starts a command and awaits it. What this returns must go to {@link #finishCall}. */
  protected final @Nullable Object startCall(Proc p, Callee command, Object value) {
    await();
    return command.callWith(p, value);
  }

  /** Outputs what {@link #startCall} returned, and resumes if the command has ended. */
  protected final void finishCall(Proc p, @Nullable Object result) {
    if (result != null) {
      p.finish(result);
    }
    if (hasReturned(p)) {
      resume(p);
    }
  }

  /** Ends the stage now, with a result in the form of a {@link Primitive}'s. */
  protected final void end(Proc p, Object result) {
    ended = true;
    calling = false;
    p.finish(result);
  }

  @Override
  protected final boolean isSpent() {
    return ended;
  }

  @Override
  protected final void run(Proc p) {
    do {
      if (ended) {
        p.pop();
      } else if (calling) {
        calling = false;
        resume(p);
      } else if (!skips() || p.hasMail() || p.checkOutput()) {
        Object value = p.read();
        if (value == Channel.END) {
          end(p, result(p));
        } else if (value != null) {
          accept(p, value);
        } else if (p.wait != null && p.in instanceof Pipe pipe && p.realm().observer == null) {
          // An observer times each process's turns, so it is shown none inside another.
          pipe.awaitedBy(p, this);
        }
      }
    } while (p.isAt(this) && p.step());
  }

  /** Does what {@link #run} would after a value; returns true if it would then read again. */
  final boolean catchUp(Proc p) {
    if (calling && p.isAt(this)) {
      calling = false;
      resume(p);
    }
    return p.isAt(this) && !calling && !ended && !(p.out.isClosed() && skips());
  }

  @Override
  protected void unwind(Proc p, Signal signal) {
    if (!ended && signal instanceof Signal.Closed closed && closed.input()) {
      // The command that this stage called has read to the end itself.
      p.recover(Status.OK);
      end(p, result(p));
    } else {
      p.pop();
    }
  }
}
