package dev.magritte.library.process;

import dev.magritte.diagnostics.Advice;
import dev.magritte.library.support.Seconds;
import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.call.Callee;
import dev.magritte.runtime.channel.Channels;
import dev.magritte.runtime.channel.Selection;
import dev.magritte.value.Crash;
import dev.magritte.value.Nil;
import dev.magritte.value.Printer;
import dev.magritte.value.Vector;
import dev.magritte.value.Vectors;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code select}: performs the first of its clauses that can go, and calls that one's command. */
final class Select extends Frame {
  /** A {@code get} clause has no value to offer. */
  private record Transfer(Channel channel, @Nullable Object offered, Callee then) {}

  private static final int TIME_IS_UP = -1;

  private final List<Transfer> transfers = new ArrayList<>();
  private final long started;
  private long patience = Long.MAX_VALUE;
  private @Nullable Callee afterwards;
  private boolean chosen;

  Select(Proc p, Object[] clauses) {
    started = p.realm().host().nanoTime();
    for (Object clause : clauses) {
      Vector words = Vectors.is(clause) ? Vectors.of(clause) : Vector.EMPTY;
      Object kind = words.isEmpty() ? Nil.NIL : words.at(0);
      if (kind.equals("get") && words.size() >= 3) {
        transfers.add(new Transfer(Channels.of(p, words.at(1)), null, command(words, 2)));
      } else if (kind.equals("put") && words.size() >= 4) {
        transfers.add(new Transfer(Channels.of(p, words.at(1)), words.at(2), command(words, 3)));
      } else if (kind.equals("after") && words.size() >= 3) {
        long nanos = Seconds.nanos(p.limits(), words.at(1));
        if (afterwards == null || nanos < patience) {
          patience = nanos;
          afterwards = command(words, 2);
        }
      } else {
        throw new Crash(Advice.onClause(clause, Printer.brief(clause)));
      }
    }
  }

  private static Callee command(Vector words, int from) {
    return new Callee(words.values(), from);
  }

  @Override
  protected boolean isSpent() {
    return chosen;
  }

  @Override
  protected void run(Proc p) {
    Selection.Outcome outcome = chosen ? null : Selection.outcome(p);
    if (chosen) {
      p.pop();
    } else if (outcome != null) {
      choose(p, outcome.tag(), outcome.value());
    } else {
      tryClauses(p);
    }
  }

  private void tryClauses(Proc p) {
    Selection selection = new Selection(p);
    boolean anyOpen = false;
    for (int i = 0; i < transfers.size(); i++) {
      Channel channel = transfers.get(i).channel();
      Object offered = transfers.get(i).offered();
      if (offered == null) {
        Object value = channel.poll(p);
        if (value == null) {
          anyOpen = true;
          selection.read(i, channel);
        } else if (value != Channel.END) {
          choose(p, i, value);
          return;
        } else if (!channel.passEnd(p)) {
          return;
        }
      } else if (!channel.isClosed()) {
        if (channel.offer(p, offered)) {
          choose(p, i, offered);
          return;
        }
        anyOpen = true;
        selection.write(i, channel, offered);
      }
    }
    if (!anyOpen && (afterwards == null || !transfers.isEmpty())) {
      p.leave(Status.FAILED);
      return;
    }
    if (afterwards != null) {
      selection.after(TIME_IS_UP, patience - (p.realm().host().nanoTime() - started), Nil.NIL);
    }
    selection.park();
  }

  private void choose(Proc p, int clause, Object value) {
    chosen = true;
    if (clause == TIME_IS_UP && afterwards != null) {
      afterwards.start(p);
    } else if (transfers.get(clause).offered() == null) {
      transfers.get(clause).then().start(p, value);
    } else {
      transfers.get(clause).then().start(p);
    }
  }
}
