package dev.magritte.library.process;

import dev.magritte.runtime.Proc;
import dev.magritte.runtime.call.Callee;
import dev.magritte.runtime.channel.InnerChannel;
import dev.magritte.runtime.channel.NullChannel;
import dev.magritte.runtime.stage.Undelivered;
import dev.magritte.value.Vector;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * {@code zip-with}: pairs each value with the next of a source. It reads its input only once the
 * source has a value ready, so a source that ends first leaves the rest unread.
 */
final class ZipWith extends Branching {
  private final Callee command;
  private @Nullable Partners partners;
  private @Nullable Object value;
  private @Nullable Vector pair;

  ZipWith(Workers workers, Callee command) {
    super(workers);
    this.command = command;
  }

  @Override
  protected void start(Proc p) {
    partners = new Partners(p);
    watch(p, p.in());
    startBranch(p, command, NullChannel.EMPTY_INPUT.make(p.realm()), partners);
  }

  private Partners partners() {
    return Objects.requireNonNull(partners);
  }

  @Override
  protected boolean wantsInput(Proc p) {
    // A closed input is read too, as its end need not wait for the source.
    return value == null && (partners().hasValue(p) || isAtEnd(p));
  }

  private static boolean isAtEnd(Proc p) {
    return p.in().isClosed() && !p.in().hasValue(p);
  }

  @Override
  protected void take(Proc p, Object taken) {
    value = taken;
  }

  @Override
  protected @Nullable Object next(Proc p) {
    if (pair == null && value != null && partners().hasValue(p)) {
      pair = Vector.of(value, Objects.requireNonNull(partners().poll(p)));
    }
    return pair;
  }

  @Override
  protected void sent(Proc p) {
    value = null;
    pair = null;
  }

  @Override
  boolean isOver(Proc p) {
    if (partners().isClosed()) {
      abandon(p);
    }
    return partners().isClosed() || hasInputEnded();
  }

  @Override
  protected void abandon(Proc p) {
    if (value != null) {
      Undelivered.report(p, value);
    }
    if (pair != null) {
      Undelivered.report(p, pair.at(1));
    }
    sent(p);
  }

  private final class Partners extends InnerChannel {
    Partners(Proc p) {
      super(p.realm(), "the source of 'zip-with'");
    }

    @Override
    protected void changed() {
      nudge();
    }
  }
}
