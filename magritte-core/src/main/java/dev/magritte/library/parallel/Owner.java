package dev.magritte.library.parallel;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.limit.Halt;
import dev.magritte.runtime.limit.Unmeasured;
import dev.magritte.value.Crash;
import dev.magritte.value.WorkerMark;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** The realm of a parallel fan, as other threads may use it: by having its own thread act. */
final class Owner implements Unmeasured {
  private static final long LOOK_MILLIS = 100;

  final Realm realm;
  private volatile boolean hasLeft;

  Owner(Realm realm) {
    this.realm = realm;
  }

  @Nullable WorkerMark mark() {
    return realm.console().workerMark();
  }

  void post(Runnable action) {
    realm.scheduler().post(action);
  }

  /** Notes that the fan waits for its workers no longer, so that they cannot count on answers. */
  void leave() {
    hasLeft = true;
  }

  /** Waits until the realm has worked something out. */
  <T> T ask(Callable<T> question) {
    FutureTask<T> answer = new FutureTask<>(question);
    post(answer);
    while (!hasLeft) {
      try {
        return Uninterruptibles.getUninterruptibly(answer, LOOK_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException ignored) {
        // The realm may be in the host's code, or its stream may be unread for now.
      } catch (ExecutionException failure) {
        Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
        throw cause instanceof Crash crash ? crash : new Crash(cause.toString(), cause);
      }
    }
    answer.cancel(false);
    throw new Halt();
  }
}
