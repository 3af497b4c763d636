package dev.magritte.interpreter;

import org.jspecify.annotations.Nullable;

/** A local variable, and the run of its function's sites, by number, where it is in scope. */
public final class Variable {
  private final int slot;
  private final int firstSite;
  private final @Nullable Variable earlier;
  private int endSite = Integer.MAX_VALUE;

  /** Takes the function's previous variable of the same name, if it has one. */
  public Variable(int slot, int firstSite, @Nullable Variable earlier) {
    this.slot = slot;
    this.firstSite = firstSite;
    this.earlier = earlier;
  }

  public int slot() {
    return slot;
  }

  public void endScopeBefore(int site) {
    endSite = site;
  }

  @Nullable Variable earlier() {
    return earlier;
  }

  boolean isInScopeAt(int site) {
    return firstSite <= site && site < endSite;
  }
}
