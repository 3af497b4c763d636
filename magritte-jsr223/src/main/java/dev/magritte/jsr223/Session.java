package dev.magritte.jsr223;

import dev.magritte.Context;
import dev.magritte.Engine;
import dev.magritte.common.MagritteException;
import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.lang.ref.Cleaner;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.script.Bindings;
import org.jspecify.annotations.Nullable;

/**
 * The Magritte context that belongs to one {@code Bindings} object. How long it lives depends on
 * what its scripts leave behind.
 *
 * <ul>
 *   <li>Plain values: nothing refers to it once no call is running in it, which keeps rules cheap.
 *   <li>Functions or channels: they refer to it, and {@link Sessions} finds it by a weak reference.
 *   <li>Parked processes, open files, or variables that the bindings refused: it is <em>pinned</em>
 *       until the engine closes or the bindings are collected, and so must not refer to them.
 * </ul>
 */
final class Session implements Supplier<@Nullable Reader>, Consumer<MagritteException> {
  /** Adds one to the calls ever made, in the high half, and to those running, in the low half. */
  private static final long ONE_MORE_CALL = (1L << Integer.SIZE) + 1;

  final Sessions owner;
  final Context context;

  private final Scope scope;
  private final CurrentWriter errors = new CurrentWriter(this, true);
  private final AtomicLong calls = new AtomicLong();

  /**
   * For callbacks that the host makes outside any call. They read it under the context's lock, so
   * it need not be volatile.
   */
  private @Nullable Surroundings latest;

  private volatile boolean remembered;
  private @Nullable MentionedNames mentions;
  private volatile Cleaner.@Nullable Cleanable pin;

  @SuppressWarnings("NullAway") // Java 17 reads no type annotations from the core's class files.
  Session(Sessions owner, Engine engine, Bindings bindings) {
    this.owner = owner;
    this.scope = new Scope(this, bindings);
    this.context =
        engine
            .contextBuilder()
            .variables(scope)
            .inputFrom(this)
            .writer(new CurrentWriter(this, false))
            .errorWriter(errors)
            .onError(this)
            .build();
  }

  /** Counts a call that is about to begin. It must be followed by {@link #leave}. */
  Session countCall() {
    calls.addAndGet(ONE_MORE_CALL);
    return this;
  }

  /** As {@link #countCall}, without its cost, for a session that no other thread has seen. */
  Session countFirstCall() {
    calls.setPlain(ONE_MORE_CALL);
    return this;
  }

  void noteLatest(Call call) {
    latest = call;
  }

  /** Ends a call that ran this source text, and decides what becomes of the session. */
  void leave(Call call, String text) {
    try {
      call.callsAtEnd = calls.decrementAndGet();
      if (remembered && call.isForeign()) {
        mentions().note(text);
      }
      if ((int) call.callsAtEnd == 0) {
        settle(call, text);
      }
    } finally {
      Call.RUNNING.set(call.outer);
      call.outer = null;
    }
  }

  boolean hasNoCallSince(Call ended) {
    return calls.get() == ended.callsAtEnd;
  }

  /** Lets later calls with the same bindings find this session. */
  void remember() {
    Call call = remembered ? null : ownCall();
    if (call != null) {
      remembered = true;
      owner.remember(call.bindings, this);
    }
  }

  @Nullable Surroundings streams() {
    Call call = Call.RUNNING.get();
    return call != null ? call : latest;
  }

  @Nullable Surroundings widerScopes() {
    Call call = ownCall();
    return call != null ? call : latest;
  }

  @Override
  public @Nullable Reader get() {
    Surroundings streams = streams();
    return streams == null ? null : streams.reader();
  }

  /** Reports a crash that no process received. */
  @Override
  public void accept(MagritteException crash) {
    try (Writer report = errors) {
      report.write(crash.getMessage() + System.lineSeparator());
    } catch (IOException ignored) {
      // The place to report this is the one that failed.
    }
  }

  /** Cancels what is running or parked, and closes what is open. */
  void close() {
    context.close();
    synchronized (this) {
      unpin();
    }
  }

  /** Is called when the bindings have been collected. */
  void abandon() {
    // Callbacks that the host still holds may go on, unless there is something to cancel.
    if (owner.release(this) && !context.isIdle()) {
      context.close();
    }
  }

  private @Nullable Call ownCall() {
    Call call = Call.RUNNING.get();
    while (call != null && call.session != this) {
      call = call.outer;
    }
    return call;
  }

  private void settle(Call last, String text) {
    boolean idle = context.isIdle();
    boolean mustEnd = !idle && isOutOfReach(last);
    boolean needsPin = !idle || scope.refusedWrite();
    try {
      if (!mustEnd && (needsPin || pin != null)) {
        updatePin(last, text, needsPin);
      }
    } finally {
      if (owner.noteEnd(last) && mustEnd) {
        close();
      }
    }
  }

  private void updatePin(Call call, String text, boolean needsPin) {
    if (!remembered && call.isForeign()) {
      mentions().note(text);
    }
    synchronized (this) {
      if (!hasNoCallSince(call)) {
        // A later call has begun, and will decide.
        return;
      } else if (needsPin) {
        pin(call);
      } else {
        unpin();
      }
    }
    if (owner.isClosed()) {
      close();
    }
  }

  /** Tells whether no later call could wake what is parked, or use what is open. */
  private boolean isOutOfReach(Call call) {
    return !remembered
        && !scope.metObject()
        && !scope.refusedWrite()
        && !owner.hasHostFunctions
        && call.isForeign();
  }

  private void pin(Call call) {
    remember();
    latest = call.detach();
    if (call.isForeign()) {
      scope.holdWeakly(call.bindings, mentions().with(context.names()));
    }
    if (pin == null) {
      owner.hold(this);
      pin = BindingsCleaner.whenCollected(call.bindings, this);
    }
  }

  private synchronized MentionedNames mentions() {
    if (mentions == null) {
      mentions = new MentionedNames();
    }
    return mentions;
  }

  private void unpin() {
    Cleaner.Cleanable old = pin;
    if (old != null) {
      pin = null;
      scope.holdStrongly();
      owner.release(this);
      old.clean();
    }
  }
}
