package dev.magritte.host.channel;

import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.Scheduler;
import dev.magritte.runtime.channel.LastingChannel;
import dev.magritte.value.Crash;

/** A realm's end of an iterator, which runs on the script's own thread. */
final class IteratorEnd extends LastingChannel {
  private final SharedIterator values;

  IteratorEnd(Realm realm, String name, SharedIterator values) {
    super(realm, name);
    this.values = values;
  }

  @Override
  public Object poll(Proc reader) {
    Object value = advance(reader, true);
    if (value != END) {
      observeHandoff(null, reader, value);
    }
    return value;
  }

  @Override
  public boolean hasValue(Proc reader) {
    return advance(reader, false) != END;
  }

  @Override
  public boolean isDrained() {
    return true;
  }

  @Override
  public boolean offer(Proc writer, Object value) {
    throw new Crash("cannot write to " + name() + ": it is a source");
  }

  private Object advance(Proc reader, boolean take) {
    Scheduler scheduler = realm().scheduler();
    scheduler.stepOut();
    try {
      return values.advance(take);
    } catch (Exception | AssertionError | LinkageError thrown) {
      throw Failures.reading(name(), thrown);
    } finally {
      scheduler.reenter(reader);
    }
  }
}
