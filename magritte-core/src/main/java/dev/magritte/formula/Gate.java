package dev.magritte.formula;

/** Lets go of a context while a formula is in the host's code, which may call back or wait. */
public interface Gate {
  void stepOut();

  /** Takes the context back, and tells whether the formula may go on in it. */
  boolean stepIn();
}
