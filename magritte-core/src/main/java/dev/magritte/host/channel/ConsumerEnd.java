package dev.magritte.host.channel;

import dev.magritte.host.convert.Conversions;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.Scheduler;
import java.util.function.Consumer;

/** A realm's end of a consumer, which runs on the script's own thread. */
class ConsumerEnd<T> extends HostEnd {
  private final Class<T> type;
  private final Consumer<? super T> consumer;

  ConsumerEnd(Realm realm, String name, Class<T> type, Consumer<? super T> consumer) {
    super(realm, name);
    this.type = type;
    this.consumer = consumer;
  }

  @Override
  @SuppressWarnings("NullAway") // A consumer gets null for nil.
  public boolean offer(Proc writer, Object value) {
    try {
      T converted = Conversions.toJava(realm(), value, type);
      Scheduler scheduler = realm().scheduler();
      scheduler.stepOut();
      try {
        consumer.accept(converted);
      } finally {
        scheduler.reenter(writer);
      }
    } catch (Exception | AssertionError | LinkageError thrown) {
      throw couldNot("write to", thrown);
    }
    observeHandoff(writer, null, value);
    return true;
  }
}
