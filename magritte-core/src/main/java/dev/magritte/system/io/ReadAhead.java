package dev.magritte.system.io;

import dev.magritte.common.Limits;
import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Proc;
import dev.magritte.value.WorkerMark;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import org.jspecify.annotations.Nullable;

/**
 * Reads values on another thread, a few batches ahead of the scheduler. No thread is held while the
 * batches wait to be taken.
 */
public final class ReadAhead {
  private static final int MOST_WEIGHT = 8;

  /** The weight estimates the memory of the values. */
  private record Batch(List<Object> values, long weight) {}

  private final ByteSource source;
  private final Decoding decoding;
  private final Executor executor;
  private final Runnable task = WorkerMark.passedOn(this::readAhead);
  private final Limits limits;
  private final Runnable onArrival;

  // These two belong to the scheduler.
  private List<Object> current = List.of();
  private int index;

  /** Belongs to the one task that runs at a time. */
  private Decoding.@Nullable Batches batches;

  private final ArrayDeque<Batch> ready = new ArrayDeque<>();
  private long weight;
  private boolean reading;
  private boolean awaited;
  private boolean ended;
  private @Nullable Throwable failure;

  /** {@code onArrival} runs on any thread, once a poll that gave null is worth repeating. */
  public ReadAhead(Proc p, ByteSource source, Decoding decoding, Runnable onArrival) {
    this.source = source;
    this.decoding = decoding;
    this.executor = Objects.requireNonNullElse(source.threads(), p.realm().host().executor());
    this.limits = p.limits();
    this.onArrival = onArrival;
  }

  /** Returns the next value, {@link Channel#END}, or null if it has to be waited for. */
  public @Nullable Object poll() {
    Object value = peek();
    if (value != null && value != Channel.END) {
      index++;
    }
    return value;
  }

  /** As {@link #poll}, but leaves the value. */
  public @Nullable Object peek() {
    return index < current.size() ? current.get(index) : nextBatch();
  }

  public void close() {
    synchronized (this) {
      ended = true;
      ready.clear();
    }
    current = List.of();
    source.close();
  }

  private synchronized @Nullable Object nextBatch() {
    Batch batch = ready.poll();
    if (batch != null) {
      current = batch.values;
      index = 0;
      weight -= batch.weight;
    }
    if (!reading && !ended && weight <= MOST_WEIGHT / 2) {
      try {
        executor.execute(task);
        reading = true;
      } catch (RejectedExecutionException refusal) {
        ended = true;
        failure = new IOException("the host's executor refused the work", refusal);
      }
    }
    if (batch != null) {
      return current.get(0);
    } else if (failure != null) {
      throw FileErrors.reading(source.name(), failure, limits);
    }
    awaited = !ended;
    return ended ? Channel.END : null;
  }

  private void readAhead() {
    boolean goesOn;
    do {
      List<Object> batch = new ArrayList<>();
      boolean more = false;
      Throwable thrown = null;
      try {
        if (batches == null) {
          batches = decoding.start(source.open(), source.name());
        }
        more = batches.read(batch);
      } catch (IOException | RuntimeException | VirtualMachineError | LinkageError e) {
        thrown = e;
      }
      if (!more) {
        source.close();
      }
      goesOn = deliver(batch, more, thrown);
    } while (goesOn);
  }

  /** Returns whether to read on. */
  private synchronized boolean deliver(
      List<Object> batch, boolean more, @Nullable Throwable thrown) {
    if (ended) {
      return false;
    }
    if (!batch.isEmpty()) {
      long size = Objects.requireNonNull(batches).size(batch);
      ready.add(new Batch(batch, 1 + size / Decoding.BATCH_CHARACTERS));
      weight += ready.getLast().weight;
    }
    ended = !more;
    failure = thrown;
    if (awaited) {
      awaited = false;
      onArrival.run();
    }
    reading = more && weight < MOST_WEIGHT;
    return reading;
  }
}
