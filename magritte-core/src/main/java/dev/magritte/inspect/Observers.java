package dev.magritte.inspect;

import dev.magritte.common.Location;
import dev.magritte.common.ScriptListener;
import dev.magritte.runtime.Host;
import dev.magritte.runtime.Observer;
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

  /** Returns the observers for a new realm. */
  public Observer[] make(Host host) {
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
    return all.toArray(Observer.NONE);
  }
}
