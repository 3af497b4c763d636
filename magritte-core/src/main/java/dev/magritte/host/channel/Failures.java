package dev.magritte.host.channel;

import dev.magritte.host.convert.Conversions;
import dev.magritte.runtime.Realm;
import dev.magritte.value.Crash;
import dev.magritte.value.OverLimit;
import org.jspecify.annotations.Nullable;

/** Words the crashes of the host's channels. */
final class Failures {
  private Failures() {}

  static Crash reading(String channel, Throwable thrown) {
    return explain("could not read from " + channel, thrown);
  }

  static Crash writing(String channel, Throwable thrown) {
    return explain("could not write to " + channel, thrown);
  }

  /** Converts a value for a sink that has no way to carry null. */
  static <T> T convertNonNull(Realm realm, Object value, Class<T> type) {
    @Nullable T converted = Conversions.toJava(realm, value, type);
    if (converted == null) {
      throw new Crash("it cannot carry nil");
    }
    return converted;
  }

  private static Crash explain(String what, Throwable thrown) {
    if (thrown instanceof OverLimit limit) {
      return limit;
    } else if (thrown instanceof Crash crash) {
      return new Crash(what + ": " + crash.reason(), crash.getCause());
    }
    return new Crash(what + ": " + thrown, thrown);
  }
}
