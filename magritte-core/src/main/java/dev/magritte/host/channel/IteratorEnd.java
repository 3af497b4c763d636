package dev.magritte.host.channel;

import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.Scheduler;

/** A realm's end of an iterator, which runs on the script's own thread. */
final class IteratorEnd extends HostEnd {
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

  private Object advance(Proc reader, boolean take) {
    if (isEndedFor(reader)) {
      return END;
    }
    Scheduler scheduler = realm().scheduler();
    scheduler.stepOut();
    try {
      return values.next(take);
    } catch (Exception | AssertionError | LinkageError thrown) {
      throw couldNot("read from", thrown);
    } finally {
      scheduler.reenter(reader);
    }
  }
}
