package dev.magritte.diagnostics;

import dev.magritte.common.Location;
import dev.magritte.common.MagritteException;
import dev.magritte.common.Warning;
import dev.magritte.value.Crash;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Where an engine's warnings go, and which places have had one. Thread-safe. */
public final class Warnings {
  /** Hosts make an engine for each request, so those that log share what they have logged. */
  private static final Warnings LOGGED = new Warnings(null, false);

  /** A host may compile new texts for ever. Past this many places, all are forgotten. */
  private static final int MOST_PLACES = 20_000;

  private static final int ALWAYS_LOOKED_AT = 16;

  /** A place in a text, which does not keep that text. It is the same when compiled again. */
  private record Place(String topic, String name, int textHash, int start) {}

  private final @Nullable Consumer<Warning> handler;
  private final boolean strict;
  private final Map<Place, AtomicLong> counts = new ConcurrentHashMap<>();

  private Warnings(@Nullable Consumer<Warning> handler, boolean strict) {
    this.handler = handler;
    this.strict = strict;
  }

  /** Without a handler, warnings are logged. If {@code strict}, they are errors instead. */
  public static Warnings to(@Nullable Consumer<Warning> handler, boolean strict) {
    return handler == null && !strict ? LOGGED : new Warnings(handler, strict);
  }

  public boolean isStrict() {
    return strict;
  }

  /** Returns the error that a warning is for a strict engine, before a script runs. */
  public static MagritteException asError(Warning warning) {
    return new MagritteException(
        MagritteException.Kind.SYNTAX, warning.reason(), warning.location());
  }

  /** Passes on what was found in a script's text, or throws the first if strict. */
  public void beforeRunning(List<Warning> found) {
    for (int i = 0; i < found.size(); i++) {
      if (strict) {
        throw asError(found.get(i));
      }
      tell(found.get(i));
    }
  }

  /** Passes a running script's warning on, or crashes if strict. */
  public void whileRunning(String reason, Location at) {
    if (strict) {
      throw new Crash(reason, at, null);
    }
    tell(new Warning(reason, at));
  }

  /**
   * Tells whether an odd case is worth the cost of finding its exact place. Those that keep coming
   * near one place are looked at ever more seldom, so that a hot loop stays fast.
   */
  public boolean isWorthPlacing(String topic, Location near) {
    if (strict) {
      return true;
    }
    long count = count(topic, near);
    return count <= ALWAYS_LOOKED_AT || Long.bitCount(count) == 1;
  }

  private void tell(Warning warning) {
    if (count("", warning.location()) > 1) {
      return;
    } else if (handler != null) {
      handler.accept(warning);
    } else {
      LoggerFactory.getLogger("dev.magritte.Engine").warn("{}", warning.message());
    }
  }

  private long count(String topic, Location at) {
    Place place = new Place(topic, at.source().name(), at.source().text().hashCode(), at.start());
    AtomicLong count = counts.get(place);
    if (count == null) {
      if (counts.size() >= MOST_PLACES) {
        counts.clear();
      }
      count = counts.computeIfAbsent(place, unused -> new AtomicLong());
    }
    return count.incrementAndGet();
  }
}
