package dev.magritte.host.callback;

import dev.magritte.common.Location;
import dev.magritte.common.Source;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.call.Callee;
import dev.magritte.runtime.call.Command;
import dev.magritte.runtime.call.Procedure;
import dev.magritte.runtime.scope.Name;
import dev.magritte.runtime.scope.Site;
import dev.magritte.runtime.scope.Variables;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** Stands in for the line {@code $self!method …} when Java calls an environment's function. */
final class MethodEntry extends Frame implements Site {
  private static final String SELF = "self";

  private final Object[] slots;
  private final Object method;
  private final Object[] args;
  private final Variables topLevel;
  private boolean called;

  private MethodEntry(Object self, Object method, Object[] args, Variables topLevel) {
    this.slots = new Object[] {self};
    this.method = method;
    this.args = args;
    this.topLevel = topLevel;
  }

  /** Returns a command that calls {@code method} with {@code $self} bound. */
  static Command bind(Object self, String name, Object method) {
    return new Procedure(
        name,
        0,
        Command.ANY,
        (p, args) -> p.push(new MethodEntry(self, method, args, p.realm().variables())));
  }

  @Override
  protected void run(Proc p) {
    if (called) {
      p.pop();
    } else {
      called = true;
      new Callee(method).start(p, args);
    }
  }

  @Override
  protected Site site() {
    return this;
  }

  @Override
  protected Object[] slots() {
    return slots;
  }

  @Override
  public Location location() {
    String line = "$self!" + (method instanceof Command command ? command.name() : "method");
    return new Location(Source.of("<host>", line), 0, line.length());
  }

  @Override
  public @Nullable String function() {
    return null;
  }

  @Override
  public int slotOf(String name) {
    return name.equals(SELF) ? 0 : -1;
  }

  @Override
  public @Nullable Object find(String name, Object[] itsSlots) {
    return name.equals(SELF) ? itsSlots[0] : null;
  }

  @Override
  public Variables file(Object[] itsSlots) {
    return topLevel;
  }

  @Override
  public void listNames(Collection<String> names) {
    names.add(SELF);
  }

  @Override
  public long nameBits() {
    return Name.bitsOf(SELF);
  }

  @Override
  public boolean isIn(Object function) {
    return false;
  }
}
