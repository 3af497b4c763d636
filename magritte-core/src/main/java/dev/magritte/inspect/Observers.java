package dev.magritte.inspect;

import dev.magritte.common.Location;
import dev.magritte.common.ScriptListener;
import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Host;
import dev.magritte.runtime.Observer;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Signal;
import dev.magritte.runtime.stage.Undelivered;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** All that an engine's host has asked to be told of its scripts. */
public record Observers(
    List<ScriptListener> listeners,
    @Nullable BiConsumer<@Nullable Object, @Nullable Location> onUndelivered,
    boolean countsStages) {

  /** Returns the observer for a new realm. */
  public Observer make(Host host) {
    List<Observer> all = new ArrayList<>();
    if (!listeners.isEmpty()) {
      all.add(new ListenerAdapter(listeners));
    }
    if (onUndelivered != null) {
      all.add(new Undelivered(onUndelivered));
    }
    if (countsStages) {
      all.add(new StageCounter(host));
    }
    return all.size() == 1 ? all.get(0) : new Several(all);
  }

  private record Several(List<Observer> all) implements Observer {
    @Override
    public <T> @Nullable T find(Class<T> type) {
      for (Observer observer : all) {
        if (type.isInstance(observer)) {
          return type.cast(observer);
        }
      }
      return null;
    }

    @Override
    public void spawned(Proc p, @Nullable Proc parent) {
      all.forEach(observer -> observer.spawned(p, parent));
    }

    @Override
    public void running(Proc p) {
      all.forEach(observer -> observer.running(p));
    }

    @Override
    public void paused(Proc p) {
      all.forEach(observer -> observer.paused(p));
    }

    @Override
    public void handedOver(
        Channel channel, @Nullable Proc writer, @Nullable Proc reader, Object value) {
      all.forEach(observer -> observer.handedOver(channel, writer, reader, value));
    }

    @Override
    public void closed(Channel channel) {
      all.forEach(observer -> observer.closed(channel));
    }

    @Override
    public void raised(Proc p, Signal signal) {
      all.forEach(observer -> observer.raised(p, signal));
    }

    @Override
    public void compensating(Proc p) {
      all.forEach(observer -> observer.compensating(p));
    }

    @Override
    public void ended(Proc p) {
      all.forEach(observer -> observer.ended(p));
    }

    @Override
    public void stageChanged(Proc p) {
      all.forEach(observer -> observer.stageChanged(p));
    }

    @Override
    public void deadlocked(Proc main) {
      all.forEach(observer -> observer.deadlocked(main));
    }

    @Override
    public void checkMayStart() {
      all.forEach(Observer::checkMayStart);
    }
  }
}
