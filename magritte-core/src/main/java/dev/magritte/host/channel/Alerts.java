package dev.magritte.host.channel;

import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The realms that want to hear of a change. Its owner's monitor guards it. */
final class Alerts {
  private final Set<Runnable> alerts = new LinkedHashSet<>();

  /** Adds an alert, and runs it at once if what it waits for is {@code alreadySo}. */
  void add(Runnable alert, boolean alreadySo) {
    alerts.add(alert);
    if (alreadySo) {
      alert.run();
    }
  }

  void remove(Runnable alert) {
    alerts.remove(alert);
  }

  int size() {
    return alerts.size();
  }

  /** An alert only posts to a scheduler, so it is safe to run while holding a monitor. */
  void runAll() {
    runAllBut(null);
  }

  void runAllBut(@Nullable Runnable spared) {
    for (Runnable alert : alerts) {
      if (alert != spared) {
        alert.run();
      }
    }
  }
}
