package dev.magritte.value;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** A script's vector. Immutable and thread-safe. A host gets it {@link #forJava}. */
public final class Vector extends AbstractList<@Nullable Object> implements RandomAccess {
  public static final Vector EMPTY = new Vector(new Object[0], 0, 0, null);

  private final Object[] items;
  private final int offset;
  private final int size;

  /**
   * How much of an array with spare room is in use. All vectors on that array share the count, and
   * the one that ends there may claim the next place instead of copying.
   */
  private final @Nullable AtomicInteger used;

  /** Is set before the vector is shared, and never changes afterwards. */
  private boolean isParsed;

  /** Threads may race to make it, which is harmless. */
  private @Nullable List<? extends @Nullable Object> forJava;

  private Vector(Object[] items, int offset, int size, @Nullable AtomicInteger used) {
    this.items = items;
    this.offset = offset;
    this.size = size;
    this.used = used;
  }

  /** Returns a vector of script values. It takes the array, which must not change afterwards. */
  public static Vector of(Object... owned) {
    return owned.length == 0 ? EMPTY : new Vector(owned, 0, owned.length, null);
  }

  /** As {@link #of}, for values that were read from text, and so are no script's commands. */
  public static Vector parsed(Object[] owned) {
    return new Vector(owned, 0, owned.length, null).markParsed(true);
  }

  public boolean isParsed() {
    return isParsed;
  }

  private Vector markParsed(boolean parsed) {
    isParsed = parsed;
    return this;
  }

  /** Returns a vector of the script values in a list. */
  public static Vector copyOf(List<Object> scriptValues) {
    return (Object) scriptValues instanceof Vector vector ? vector : of(scriptValues.toArray());
  }

  /** Returns the script value at an index. */
  public Object at(int index) {
    return items[offset + Objects.checkIndex(index, size)];
  }

  /** Returns the part from one index up to another, in constant time. */
  public Vector slice(int from, int to) {
    Objects.checkFromToIndex(from, to, size);
    return from == to
        ? EMPTY
        : new Vector(items, offset + from, to - from, used).markParsed(isParsed);
  }

  /** Returns a vector that is longer by one script value, in amortised constant time. */
  public Vector append(Object value) {
    int end = offset + size;
    if (used != null && end < items.length && used.compareAndSet(end, end + 1)) {
      items[end] = value;
      return new Vector(items, offset, size + 1, used).markParsed(isParsed);
    }
    return appendToCopy(value);
  }

  private Vector appendToCopy(Object value) {
    Work.allocate(6L * size);
    Object[] grown = new Object[size + (size >> 1) + 4];
    System.arraycopy(items, offset, grown, 0, size);
    grown[size] = value;
    return new Vector(grown, 0, size + 1, new AtomicInteger(size + 1)).markParsed(isParsed);
  }

  /** Returns the script values in a fresh array. */
  public Object[] values() {
    Work.allocate(4L * size);
    return Arrays.copyOfRange(items, offset, offset + size, Object[].class);
  }

  /** Returns the JDK list that stands for this vector in a host's code. */
  @SuppressWarnings("unchecked") // The list cannot be changed.
  public List<@Nullable Object> forJava() {
    List<? extends @Nullable Object> list = forJava;
    if (list == null) {
      list = VectorView.wrap(this);
      forJava = list;
    }
    return (List<@Nullable Object>) list;
  }

  @Override
  public @Nullable Object get(int index) {
    Object value = at(index);
    return value == Nil.NIL ? null : value;
  }

  @Override
  public int size() {
    return size;
  }

  /** Follows the contract of {@link List}; scripts compare with {@link Equality}. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof List && JavaContract.equal(this, other);
  }

  @Override
  public int hashCode() {
    return JavaContract.hash(this);
  }

  @Override
  public String toString() {
    return Printer.display(this);
  }
}
