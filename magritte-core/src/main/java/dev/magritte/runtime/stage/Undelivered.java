package dev.magritte.runtime.stage;

import dev.magritte.common.Location;
import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Observer;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.channel.Capture;
import dev.magritte.runtime.channel.Pipe;
import dev.magritte.value.Values;
import dev.magritte.value.Work;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Hands the host the values that a realm's stages took and did not pass on. Being an observer, it
 * keeps stages from being fused, so fused code keeps no account.
 *
 * <p>A pipeline within a stage's call is left out until it reads from outside that call. Until then
 * its values are only working data, and the outer stage answers for the value that they came from.
 */
public final class Undelivered implements Observer {
  private final BiConsumer<@Nullable Object, @Nullable Location> handler;

  /** The processes that were started within a stage's call. */
  private final Set<Proc> inner = Collections.newSetFromMap(new IdentityHashMap<>());

  /** The thread that is in the handler. Another may read a stale value, but never itself. */
  private @Nullable Thread telling;

  public Undelivered(BiConsumer<@Nullable Object, @Nullable Location> handler) {
    this.handler = handler;
  }

  /** Returns the realm's own, or null if the host has not asked. */
  public static @Nullable Undelivered of(Realm realm) {
    return realm.observer(Undelivered.class);
  }

  /** Reports a value of the stage that is on top of {@code p}, if the host has asked. */
  public static void report(Proc p, Object value) {
    Undelivered own = of(p.realm());
    if (own != null && !isLocal(p.in())) {
      own.tell(value, p.location());
    }
  }

  private static boolean isLocal(Channel channel) {
    return channel instanceof Pipe pipe && pipe.isLocal();
  }

  /** Hands the host a value. The caller must hold the lock of the realm. */
  public void tell(Object value, @Nullable Location at) {
    Work.Meter meter = Work.measureWith(null);
    telling = Thread.currentThread();
    try {
      handler.accept(Values.toJava(value), at);
    } catch (Throwable thrown) {
      LoggerFactory.getLogger(Undelivered.class)
          .error("the handler threw when it was given an undelivered value of {}", at, thrown);
    } finally {
      telling = null;
      Work.measureWith(meter);
    }
  }

  @Override
  public void spawned(Proc p, @Nullable Proc parent) {
    if (parent != null && (parent.hasGrace() || inner.contains(parent))) {
      inner.add(p);
      if (p.out() instanceof Pipe pipe && pipe.writer() == p) {
        pipe.setLocal(true);
      }
    }
  }

  @Override
  public void handedOver(
      Channel channel, @Nullable Proc writer, @Nullable Proc reader, Object value) {
    if (reader != null && !isLocal(channel) && Capture.outerOutput(reader) instanceof Pipe pipe) {
      pipe.setLocal(false);
    }
  }

  @Override
  public void ended(Proc p) {
    inner.remove(p);
  }

  @Override
  public void checkMayStart() {
    if (Thread.currentThread().equals(telling)) {
      throw new IllegalStateException("the handler of undelivered values may not use its context");
    }
  }
}
