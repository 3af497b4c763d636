package dev.magritte.jsr223;

import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** Cleans up after dropped bindings, on a daemon thread that ends when there are none to watch. */
final class BindingsCleaner implements Runnable {
  /** Only the instances hold it strongly, since a cleaner's thread ends when it is collected. */
  private static WeakReference<@Nullable Cleaner> shared = new WeakReference<>(null);

  private final Cleaner cleaner;
  private final Session session;

  private BindingsCleaner(Cleaner cleaner, Session session) {
    this.cleaner = cleaner;
    this.session = session;
  }

  static Cleaner.Cleanable whenCollected(Object bindings, Session session) {
    Cleaner cleaner = cleaner();
    return cleaner.register(bindings, new BindingsCleaner(cleaner, session));
  }

  private static synchronized Cleaner cleaner() {
    Cleaner cleaner = shared.get();
    if (cleaner == null) {
      cleaner = Cleaner.create();
      shared = new WeakReference<>(cleaner);
    }
    return cleaner;
  }

  @Override
  public void run() {
    try {
      session.abandon();
    } finally {
      Reference.reachabilityFence(cleaner);
    }
  }
}
