package dev.magritte.runtime;

import dev.magritte.value.Crash;
import dev.magritte.value.Opaque;
import org.jspecify.annotations.Nullable;

/** A function: the script's, the library's or the host's. */
public interface Command extends Opaque {
  /** As a command's most arguments: there is no most. */
  int ANY = Integer.MAX_VALUE;

  String name();

  /**
   * Starts the command. It either leaves its status on {@code p} or pushes a frame that will. It
   * must not change {@code args}, though it may keep them.
   */
  void call(Proc p, Object[] args);

  /**
   * As {@link #call}, with one argument and no array. A command that ends at once may return its
   * result, in the form of a {@link Primitive}'s, for the caller to {@linkplain Proc#finish finish}
   * with. Otherwise it returns null.
   */
  default @Nullable Object callWith(Proc p, Object argument) {
    call(p, new Object[] {argument});
    return null;
  }

  /** Starts the command as a substitution: its output will be in {@code results[index]}. */
  default void capture(Proc p, Object[] args, Object[] results, int index) {
    Capture.enter(p, results, index);
    call(p, args);
  }

  /** As {@link #capture} into {@code result[0]}, for the two arguments that a fold passes. */
  default void captureWith(Proc p, Object first, Object second, Object[] result) {
    capture(p, new Object[] {first, second}, result, 0);
  }

  @Override
  default String typeName() {
    return "function";
  }

  @Override
  default String label() {
    return "<func:" + name() + ">";
  }

  /** Crashes unless {@code given} arguments are from {@code least} to {@code most}. */
  default void checkCount(int given, int least, int most) {
    if (given < least || given > most) {
      String range = most == ANY ? "at least " + least : least + " to " + most;
      String wanted = least == most ? Integer.toString(least) : range;
      String noun = (most == ANY ? least : most) == 1 ? " argument" : " arguments";
      throw new Crash("'" + name() + "' takes " + wanted + noun + ", but got " + given);
    }
  }
}
