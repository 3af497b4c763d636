package dev.magritte.runtime;

import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** A realm's lock, which formulas use before there is a realm. */
public final class RealmLock extends ReentrantLock {
  private static final long serialVersionUID = 1;

  /** The thread of a formula that has let go of the lock to call a getter. */
  public transient @Nullable Thread inGetter;

  /** It is fair, so that a busy script cannot keep other threads out. */
  public RealmLock() {
    super(true);
  }

  /** Tells whether another thread is in a formula's getter, and so may yet call back. */
  @SuppressWarnings("ReferenceEquality") // A thread is its identity.
  boolean awaitsOtherThread() {
    return inGetter != null && inGetter != Thread.currentThread();
  }
}
