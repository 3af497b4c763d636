package dev.magritte;

import dev.magritte.formula.Assigned;
import dev.magritte.formula.Calculation;
import dev.magritte.formula.Formula;
import dev.magritte.formula.Gate;
import dev.magritte.runtime.Outcome;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.RealmLock;
import dev.magritte.runtime.Variables;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A realm that is made when something needs it, which a {@link Formula} does not. */
final class LazyRealm implements Supplier<Realm>, Gate {
  private final RealmLock lock = new RealmLock();
  private final EngineHost host;
  private final ContextConsole console;
  private final Variables variables;
  private final boolean lasting;
  private volatile @Nullable Realm made;

  LazyRealm(EngineHost host, ContextConsole console, Variables variables, boolean lasting) {
    this.host = host;
    this.console = console;
    this.variables = variables;
    this.lasting = lasting;
  }

  @Override
  public Realm get() {
    Realm realm = made;
    return realm != null ? realm : make();
  }

  private synchronized Realm make() {
    if (made == null) {
      made = new Realm(host, console, variables, lasting, lock);
    }
    return made;
  }

  /** Tells whether no script is running or parked, and nothing is open. */
  boolean isIdle() {
    Realm realm = made;
    if (realm == null) {
      return lock.inGetter == null;
    }
    lock.lock();
    try {
      return lock.inGetter == null && realm.isIdle();
    } finally {
      unlock();
    }
  }

  /** Runs a script on this thread. */
  Outcome evaluate(Script script) {
    Formula formula = script.formula();
    boolean unwatched = console.output() == null && console.listeners() == null;
    Calculation tried =
        formula != null && unwatched && host.triesFormulas ? calculate(formula) : null;
    if (tried != null && !tried.isDropped()) {
      return Outcome.of(this, tried.values(), tried.status());
    }
    Realm realm = get();
    return realm.evaluate(script.frame(realm), tried == null ? null : tried.readings());
  }

  private @Nullable Calculation calculate(Formula formula) {
    lock.lock();
    try {
      Gate gate = host.formulasCallGetters ? this : null;
      Calculation tried = isAtRest() ? formula.calculate(host, variables, gate) : null;
      Assigned assigned = tried == null || tried.isDropped() ? null : tried.assigned();
      if (tried != null && assigned != null) {
        get().noteGrowth(tried.work(), tried.getters());
        assigned.defineIn(variables);
      }
      return tried;
    } finally {
      unlock();
    }
  }

  @Override
  public void stepOut() {
    lock.inGetter = Thread.currentThread();
    unlock();
  }

  @Override
  public boolean stepIn() {
    lock.lock();
    lock.inGetter = null;
    return isAtRest();
  }

  private boolean isAtRest() {
    Realm realm = made;
    // What a getter calls back needs a process, to bound its depth.
    return lock.inGetter == null
        && (realm == null || realm.isAtRest())
        && !Thread.currentThread().isInterrupted();
  }

  private void unlock() {
    Realm realm = made;
    if (realm == null) {
      lock.unlock();
    } else {
      realm.scheduler().unlock();
    }
  }
}
