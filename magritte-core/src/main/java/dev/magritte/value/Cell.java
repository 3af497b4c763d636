package dev.magritte.value;

import org.jspecify.annotations.Nullable;

/**
 * A variable that more than one place can reach: a closure, an environment or a context.
 *
 * <p>A slot holds its value directly until something shares it; {@link #share} then puts a cell in
 * its place. A cell is never a script's value, so readers tell the two apart by class.
 */
public final class Cell {
  /** Takes over a cell's reads and writes. */
  public interface Link {
    /** Returns the variable's value, given the one that the cell holds. */
    default Object read(Object held) {
      return held;
    }

    /** Hears of a change before the cell makes it, and may refuse by throwing a {@link Crash}. */
    void write(Object value);

    /** Tells whether any thread may read through it at any time. */
    default boolean servesAnyThread() {
      return false;
    }
  }

  /** As a cell's value: a number of this kind is in its bits, so a counter needs no boxes. */
  private static final Object WHOLE = new Object();

  private static final Object REAL = new Object();

  private Object value;
  private long bits;
  private @Nullable Link link;
  private @Nullable WorkerMark mark = WorkerMark.ofMaker();

  public Cell(Object value) {
    this.value = value;
  }

  /** Returns the value of a slot's content, whether it is shared or not. */
  public static Object valueOf(Object content) {
    return content instanceof Cell cell ? cell.get() : content;
  }

  /** Returns the cell of a slot, making one if the slot had none. */
  public static Cell share(Object[] slots, int index) {
    if (slots[index] instanceof Cell cell) {
      return cell;
    }
    Cell cell = new Cell(slots[index]);
    slots[index] = cell;
    return cell;
  }

  public Object get() {
    Link source = link;
    return source == null ? held() : source.read(value);
  }

  /** Is {@link #get} for a cell without a link, with no other way for the JVM to inline. */
  public Object held() {
    Object content = value;
    return content == WHOLE ? heldLong() : content == REAL ? (Object) heldDouble() : content;
  }

  /** Tells whether {@link #heldLong} is its value. It may have a long in a box all the same. */
  public boolean holdsLong() {
    return value == WHOLE;
  }

  public long heldLong() {
    return bits;
  }

  /** Tells whether {@link #heldDouble} is its value. */
  public boolean holdsDouble() {
    return value == REAL;
  }

  public double heldDouble() {
    return Double.longBitsToDouble(bits);
  }

  /** Is {@link #set} without a box, or returns false if that must be called. */
  public boolean holdLong(long number) {
    return hold(WHOLE, number);
  }

  /** Is {@link #set} without a box, or returns false if that must be called. */
  public boolean holdDouble(double number) {
    return hold(REAL, Double.doubleToRawLongBits(number));
  }

  private boolean hold(Object kind, long number) {
    if (link != null || !WorkerMark.mayChange(mark)) {
      return false;
    } else if (value != kind) {
      value = kind;
    }
    bits = number;
    return true;
  }

  public void set(Object newValue) {
    checkMayChange();
    if (link != null) {
      link.write(newValue);
    }
    value = newValue;
  }

  public @Nullable Link link() {
    return link;
  }

  /** Replaces the link, keeping the value that the old one gave. */
  public void link(@Nullable Link newLink) {
    checkMayChange();
    value = get();
    link = newLink;
  }

  /** Refuses all changes from now on, so that threads can share it. */
  public void freeze() {
    mark = WorkerMark.FROZEN;
  }

  /** Hands a copy over to the context that it was made for. */
  public void giveTo(@Nullable WorkerMark other) {
    mark = other;
  }

  public boolean belongsTo(@Nullable WorkerMark worker) {
    return mark == worker;
  }

  public boolean servesAnyThread() {
    return link != null && link.servesAnyThread();
  }

  private void checkMayChange() {
    if (!WorkerMark.mayChange(mark)) {
      throw WorkerMark.refusalToChange("this variable");
    }
  }
}
