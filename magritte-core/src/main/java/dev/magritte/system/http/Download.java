package dev.magritte.system.http;

import dev.magritte.common.Limits;
import dev.magritte.runtime.limit.Unmeasured;
import dev.magritte.value.OverLimit;
import dev.magritte.value.Work;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Gathers one response's body on the client's threads, and breaks it off at the limits. */
final class Download implements HttpResponse.BodySubscriber<InputStream>, Unmeasured {
  /** No encoding takes more for one character. */
  private static final int BYTES_PER_CHARACTER = 4;

  private static final int LARGEST_ARRAY = Integer.MAX_VALUE - 8;

  private final AtomicLong inContext;
  private final Limits limits;
  private final boolean isText;
  private final long mostBytes;
  private final CompletableFuture<InputStream> body = new CompletableFuture<>();
  private Flow.@Nullable Subscription subscription;
  private byte[] bytes = {};
  private int count;
  private long announced;
  private volatile @Nullable OverLimit passed;

  Download(AtomicLong inContext, Limits limits, boolean isText) {
    this.inContext = inContext;
    this.limits = limits;
    this.isText = isText;
    // Making a value of the bytes takes as much again.
    long memory = Math.min(limits.memory(), Runtime.getRuntime().maxMemory() / 3 * 2);
    this.mostBytes = Math.min(memory / 2, LARGEST_ARRAY);
  }

  /** Takes the length that the headers state, so that a body too large is not even begun. */
  synchronized Download expecting(long length) {
    announced = length;
    return this;
  }

  /** Returns the limit that broke the body off, whatever failure the client made of that. */
  @Nullable OverLimit passed() {
    return passed;
  }

  /** Gives the bytes back to the context, and takes no more. */
  synchronized void release() {
    body.completeExceptionally(new CancellationException());
    inContext.addAndGet(-count);
    count = 0;
    bytes = new byte[0];
  }

  @Override
  public CompletionStage<InputStream> getBody() {
    return body;
  }

  @Override
  public void onSubscribe(Flow.Subscription given) {
    subscription = given;
    proceed(take(List.of()));
  }

  @Override
  public void onNext(List<ByteBuffer> buffers) {
    proceed(take(buffers));
  }

  @Override
  public void onError(Throwable failure) {
    body.completeExceptionally(failure);
  }

  @Override
  public void onComplete() {
    body.complete(stream());
  }

  private synchronized InputStream stream() {
    return new ByteArrayInputStream(bytes, 0, count);
  }

  private void proceed(boolean wantsMore) {
    if (subscription != null && wantsMore) {
      subscription.request(1);
    } else if (subscription != null) {
      body.completeExceptionally(new CancellationException());
      subscription.cancel();
    }
  }

  private synchronized boolean take(List<ByteBuffer> buffers) {
    long more = buffers.stream().mapToLong(ByteBuffer::remaining).sum();
    if (body.isDone()) {
      return false;
    }
    passed = limitPassed(Math.max(announced, count + more), inContext.get() + more);
    if (passed != null) {
      return false;
    } else if (count + more > bytes.length) {
      bytes = Arrays.copyOf(bytes, (int) Math.min(mostBytes, (count + more) * 5 / 4));
    }
    inContext.addAndGet(more);
    for (ByteBuffer buffer : buffers) {
      int length = buffer.remaining();
      buffer.get(bytes, count, length);
      count += length;
    }
    return true;
  }

  private @Nullable OverLimit limitPassed(long own, long ofAll) {
    if (isText && own / BYTES_PER_CHARACTER > limits.stringLength()) {
      return new OverLimit("string length", limits.stringLength());
    } else if (own > Work.mostUnits(limits)) {
      return new OverLimit("step", limits.steps());
    } else if (Math.max(own, ofAll) <= mostBytes) {
      return null;
    }
    return mostBytes == limits.memory() / 2
        ? OverLimit.ofMemory(limits.memory())
        : new OverLimit("memory", "the Java heap");
  }
}
