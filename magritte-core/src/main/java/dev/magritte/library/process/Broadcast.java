package dev.magritte.library.process;

import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Signal;
import dev.magritte.runtime.call.Callee;
import dev.magritte.runtime.channel.InnerChannel;
import dev.magritte.runtime.stage.Undelivered;
import dev.magritte.value.Work;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * {@code broadcast}: gives each value to every command that still reads. It takes the next when all
 * have had the last, and one of them asks.
 */
final class Broadcast extends Branching {
  private final List<Branch> branches = new ArrayList<>();
  private final Object[] commands;
  private @Nullable Object current;
  private boolean isTaken;

  Broadcast(Workers workers, Object[] commands) {
    super(workers);
    this.commands = commands;
  }

  @Override
  protected void start(Proc p) {
    for (int i = 0; i < commands.length; i++) {
      Work.round(i);
      Branch branch = new Branch(p);
      branches.add(branch);
      startBranch(p, new Callee(commands[i]), branch, p.out());
    }
  }

  @Override
  protected boolean wantsInput(Proc p) {
    boolean isAsked = false;
    for (Branch branch : branches) {
      isAsked |= branch.isAsked();
    }
    return isAsked && !isOwed();
  }

  private boolean isOwed() {
    for (Branch branch : branches) {
      if (branch.isOwed && !branch.isClosed()) {
        return true;
      }
    }
    return false;
  }

  @Override
  protected void take(Proc p, Object value) {
    abandon(p);
    current = value;
    isTaken = false;
    for (Branch branch : branches) {
      branch.give(value);
    }
  }

  @Override
  boolean isOver(Proc p) {
    if (hasInputEnded()) {
      for (Branch branch : branches) {
        branch.endIfAsked(p.in().failure());
      }
    }
    boolean isOver = super.isOver(p);
    if (isOver) {
      abandon(p);
    }
    return isOver;
  }

  @Override
  protected void abandon(Proc p) {
    if (current != null && (!isTaken || isOwed())) {
      Undelivered.report(p, current);
    }
    current = null;
  }

  /** The input of one command. */
  private final class Branch extends InnerChannel {
    /** Whether its command has yet to read the current value. */
    boolean isOwed;

    Branch(Proc p) {
      super(p.realm(), "a branch of 'broadcast'");
    }

    boolean isAsked() {
      return hasWaitingReader();
    }

    void give(Object value) {
      isOwed = !giveToReader(null, value);
      isTaken |= !isOwed;
    }

    /** A crash that no reader gets would go to the host, though the stage raises it too. */
    void endIfAsked(Signal.@Nullable Crashed crash) {
      if (isAsked()) {
        if (crash != null) {
          fail(crash);
        }
        close();
      }
    }

    @Override
    public @Nullable Object poll(Proc reader) {
      Object value = current;
      if (!isOwed || value == null) {
        return super.poll(reader);
      }
      isOwed = false;
      isTaken = true;
      observeHandoff(null, reader, value);
      nudge();
      return value;
    }

    @Override
    public boolean hasValue(Proc reader) {
      return isOwed;
    }

    @Override
    protected void changed() {
      nudge();
    }
  }
}
