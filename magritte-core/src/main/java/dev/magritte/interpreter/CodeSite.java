package dev.magritte.interpreter;

import dev.magritte.common.Location;
import dev.magritte.runtime.scope.Site;
import dev.magritte.runtime.scope.Variables;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** Where one instruction stands. */
public final class CodeSite implements Site {
  private final FunctionCode code;
  private final Location location;
  private final int number;
  private final boolean tail;
  private final boolean fed;

  public CodeSite(FunctionCode code, Location location, int number, boolean tail, boolean fed) {
    this.code = code;
    this.location = location;
    this.number = number;
    this.tail = tail;
    this.fed = fed;
  }

  public FunctionCode code() {
    return code;
  }

  /** Tells whether the instruction is the last that its block runs. */
  public boolean isTail() {
    return tail;
  }

  @Override
  public Location location() {
    return location;
  }

  @Override
  public @Nullable String function() {
    return code.name();
  }

  @Override
  public int slotOf(String name) {
    return code.slotOf(name, number);
  }

  @Override
  public @Nullable Object find(String name, Object[] slots) {
    int slot = slotOf(name);
    return slot >= 0 ? slots[slot] : Closure.in(slots).captured(name);
  }

  @Override
  public Variables file(Object[] slots) {
    return Closure.in(slots).unit().file();
  }

  @Override
  public void listNames(Collection<String> names) {
    code.listNames(number, names);
  }

  @Override
  public boolean isFed() {
    return fed;
  }

  @Override
  public @Nullable String asTyped(Object literal, Object[] slots) {
    return Closure.in(slots).unit().program().spellings().get(literal);
  }

  @Override
  public long nameBits() {
    return code.nameBits();
  }

  @Override
  public boolean isIn(Object function) {
    return function instanceof Closure closure && code.isWithin(closure.code());
  }
}
