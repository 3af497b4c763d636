package dev.magritte.value;

/**
 * No values, or several, in a place that usually holds one: a primitive's result or a
 * substitution's. It is never a script's value itself.
 */
public final class Many {
  public static final Many NONE = new Many(new Object[0], false);

  private final Object[] values;
  private final boolean isCounted;

  private Many(Object[] values, boolean isCounted) {
    this.values = values;
    this.isCounted = isCounted;
  }

  /** Returns the only value as itself, and any other number as a {@code Many} of this array. */
  public static Object of(Object... values) {
    if (values.length == 1) {
      return values[0];
    }
    return values.length == 0 ? NONE : new Many(values, false);
  }

  /** As {@link #of}, for values that have been output once, and cost no steps to output again. */
  public static Object ofCounted(Object... values) {
    return values.length < 2 ? of(values) : new Many(values, true);
  }

  /** Returns {@code result} if it is one value, and otherwise crashes, naming {@code what}. */
  public static Object one(Object result, String what) {
    if (result instanceof Many many) {
      String got = many.values.length == 0 ? "none" : Printer.brief(Vector.of(many.values));
      throw new Crash(what + " must be exactly one value, but got " + got);
    }
    return result;
  }

  /** Returns the values of a result, be they one or many. The array must not be changed. */
  public static Object[] all(Object result) {
    return result instanceof Many many ? many.values : new Object[] {result};
  }

  public boolean isCounted() {
    return isCounted;
  }

  public int size() {
    return values.length;
  }
}
