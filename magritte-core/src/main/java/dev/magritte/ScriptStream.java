package dev.magritte;

import dev.magritte.common.MagritteException;
import dev.magritte.common.MagritteException.Kind;
import dev.magritte.host.channel.PulledOutput;
import dev.magritte.host.convert.Conversions;
import dev.magritte.runtime.Evaluation;
import dev.magritte.runtime.Realm;
import dev.magritte.value.Crash;
import java.util.List;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** A script's output as a stream. The script runs only while the stream is asked for a value. */
final class ScriptStream<T> extends Spliterators.AbstractSpliterator<T> {
  /** Held while the script runs, since another thread may close the stream meanwhile. */
  private final ReentrantLock turn = new ReentrantLock();

  private final Script script;
  private final Realm realm;
  private final Class<T> type;
  private final Runnable closeInput;
  private volatile @Nullable Evaluation evaluation;
  private volatile boolean closed;
  private @Nullable PulledOutput output;
  private boolean ended;

  private ScriptStream(Script script, Realm realm, Class<T> type, Runnable closeInput) {
    super(Long.MAX_VALUE, ORDERED);
    this.script = script;
    this.realm = realm;
    this.type = type;
    this.closeInput = closeInput;
  }

  static <T> Stream<T> of(Script script, Realm realm, Class<T> type, Runnable closeInput) {
    ScriptStream<T> values = new ScriptStream<>(script, realm, type, closeInput);
    return StreamSupport.stream(values, false).onClose(values::close);
  }

  @Override
  @SuppressWarnings("NullAway") // The stream has null for nil.
  public boolean tryAdvance(Consumer<? super T> action) {
    T converted;
    enter();
    try {
      Object value = ended || closed ? null : output().pull();
      if (value == null || closed) {
        end();
        return false;
      }
      converted = convert(value);
    } finally {
      leave();
    }
    action.accept(converted);
    return true;
  }

  @Override
  public @Nullable Spliterator<T> trySplit() {
    return null;
  }

  private PulledOutput output() {
    if (output == null) {
      Evaluation first = new Evaluation(realm);
      output = new PulledOutput(realm, first);
      first.start(script.frame(realm), realm.input(), output);
      evaluation = first;
      if (closed) {
        first.cancel();
      }
    }
    return output;
  }

  private @Nullable T convert(Object value) {
    try {
      return Conversions.toJava(realm, value, type);
    } catch (Crash refusal) {
      cancel();
      end();
      String reason = "could not convert the script's output: " + refusal.reason();
      throw new MagritteException(Kind.CRASH, reason, null, List.of(), refusal.getCause());
    }
  }

  private void close() {
    cancel();
    // When the script itself closes the stream, the call that is running it does the rest.
    if (turn.isHeldByCurrentThread()) {
      return;
    }
    enter();
    try {
      end();
    } finally {
      leave();
    }
  }

  private void cancel() {
    closed = true;
    Evaluation running = evaluation;
    if (running != null) {
      running.cancel();
    }
  }

  /** Lets the script clean up, closes the input, and throws the script's failure, all only once. */
  private void end() {
    if (ended) {
      return;
    }
    ended = true;
    try {
      if (output != null) {
        output.finish();
      }
    } finally {
      closeInput.run();
    }
    MagritteException failure = evaluation == null ? null : evaluation.failure();
    if (failure != null && !(closed && failure.kind() == Kind.CANCELLED)) {
      throw failure;
    }
  }

  @SuppressWarnings("LockNotBeforeTry") // Each caller pairs it with leave.
  private void enter() {
    turn.lock();
    realm.scheduler().lockToRun();
  }

  private void leave() {
    realm.scheduler().unlock();
    turn.unlock();
  }
}
