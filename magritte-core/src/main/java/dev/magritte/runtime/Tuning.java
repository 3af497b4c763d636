package dev.magritte.runtime;

/**
 * Settings that change how a script runs but never what it may do. Tests vary them.
 *
 * @param slice the steps that a process takes before it gives way
 * @param seed if not zero, slices are of random length and the ready queue is shuffled
 * @param compileAfter the calls after which a function is compiled to bytecode
 */
public record Tuning(int slice, long seed, int compileAfter) {
  public static final Tuning DEFAULT = new Tuning(1024, 0, 500);
}
