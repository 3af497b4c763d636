package dev.magritte.host.channel;

import dev.magritte.common.MagritteException;
import dev.magritte.runtime.Evaluation;
import dev.magritte.runtime.PendingWakeup;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.Signal;
import dev.magritte.value.Crash;
import dev.magritte.value.OverLimit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A context's output consumer. If it throws, the whole evaluation ends. A mere crash could be
 * caught, or end only a background process, and the script would go on with its output lost.
 */
final class OutputEnd extends ConsumerEnd<Object> {
  /** The evaluation that is about to be ended, whose other writers must not reach the consumer. */
  private @Nullable Evaluation ending;

  OutputEnd(Realm realm, Consumer<Object> consumer) {
    super(realm, "standard output", Object.class, consumer);
  }

  @Override
  public boolean offer(Proc writer, Object value) {
    if (writer.evaluation() == ending) {
      return false;
    }
    try {
      return super.offer(writer, value);
    } catch (OverLimit limit) {
      throw limit;
    } catch (Crash failure) {
      endEvaluation(writer, failure);
      return false;
    }
  }

  /** The writer parks meanwhile, so that the command it is in does nothing more. */
  private void endEvaluation(Proc writer, Crash failure) {
    Evaluation evaluation = writer.evaluation();

    PendingWakeup wakeup = PendingWakeup.work(writer);
    ending = evaluation;
    realm()
        .scheduler()
        .post(
            () -> {
              ending = null;
              // Compiled code had no frames to tell the place until it parked.
              MagritteException error =
                  new Signal.Crashed(writer, failure).describe(MagritteException.Kind.CRASH);
              WaitingEnd.wakeUnserved(writer);
              evaluation.stopLike(writer, error);
              wakeup.end();
            });
  }
}
