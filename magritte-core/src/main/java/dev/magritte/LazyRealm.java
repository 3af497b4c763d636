package dev.magritte;

import dev.magritte.formula.Assigned;
import dev.magritte.formula.Calculation;
import dev.magritte.formula.Formula;
import dev.magritte.runtime.Outcome;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.Variables;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A realm that is made when something needs it, which a {@link Formula} does not. Until then, this
 * object's monitor does the work of the realm's lock.
 */
final class LazyRealm implements Supplier<Realm> {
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
      made = new Realm(host, console, variables, lasting);
    }
    return made;
  }

  boolean isMade() {
    return made != null;
  }

  /** Runs a script on this thread. */
  Outcome evaluate(Script script) {
    Formula formula = script.formula();
    boolean unwatched = console.output() == null && console.listeners() == null;
    Calculation done =
        formula != null && unwatched && host.triesFormulas ? calculate(formula) : null;
    if (done != null) {
      return Outcome.of(this, done.values(), done.status());
    }
    Realm realm = get();
    return realm.evaluate(script.frame(realm));
  }

  private @Nullable Calculation calculate(Formula formula) {
    if (made == null && !formula.assigns()) {
      synchronized (this) {
        if (made == null) {
          return formula.calculate(host, variables);
        }
      }
    }
    Realm realm = get();
    realm.scheduler().lock();
    try {
      Calculation done = realm.isAtRest() ? formula.calculate(host, variables) : null;
      Assigned assigned = done == null ? null : done.assigned();
      if (done != null && assigned != null) {
        realm.noteGrowth(done.work());
        assigned.defineIn(variables);
      }
      return done;
    } finally {
      realm.scheduler().unlock();
    }
  }
}
