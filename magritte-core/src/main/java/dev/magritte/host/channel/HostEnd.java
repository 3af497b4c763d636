package dev.magritte.host.channel;

import dev.magritte.host.convert.Conversions;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.channel.LastingChannel;
import dev.magritte.value.Crash;
import dev.magritte.value.OverLimit;
import org.jspecify.annotations.Nullable;

/** A realm's end of a host's channel. It refuses the direction that a subclass does not serve. */
abstract class HostEnd extends LastingChannel {
  HostEnd(Realm realm, String name) {
    super(realm, name);
  }

  @Override
  public @Nullable Object poll(Proc reader) {
    throw notReadable();
  }

  @Override
  public boolean hasValue(Proc reader) {
    throw notReadable();
  }

  @Override
  public boolean offer(Proc writer, Object value) {
    throw new Crash("cannot write to " + name() + ": it is a source");
  }

  /** Tells whether a reader's job is stopping, so that it gets no more of the host's values. */
  static boolean isEndedFor(Proc reader) {
    return reader.evaluation().hasEndedSources();
  }

  final Crash notReadable() {
    return new Crash("cannot read from " + name() + ": it is a sink");
  }

  /** Words what the host threw at an attempt to "read from" or "write to" this channel. */
  final Crash couldNot(String verb, Throwable thrown) {
    String what = "could not " + verb + " " + name() + ": ";
    if (thrown instanceof OverLimit limit) {
      return limit;
    } else if (thrown instanceof Crash crash) {
      return new Crash(what + crash.reason(), crash.getCause());
    }
    return new Crash(what + thrown, thrown);
  }

  /** Converts a value for a sink that has no way to carry null. */
  final <T> T convertNonNull(Object value, Class<T> type) {
    @Nullable T converted = Conversions.toJava(realm(), value, type);
    if (converted == null) {
      throw new Crash("it cannot carry nil");
    }
    return converted;
  }
}
