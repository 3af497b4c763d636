package dev.magritte.value;

import java.io.Serializable;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/**
 * A vector as Java gets it, inside the JDK's unmodifiable list. So a host sees and serializes only
 * the JDK's classes, and yet nothing is copied: a script can grow a vector in a host's variable in
 * linear time.
 */
final class VectorView extends AbstractList<@Nullable Object>
    implements RandomAccess, Serializable {
  static final Class<?> WRAPPER = Collections.unmodifiableList(new ArrayList<>()).getClass();

  private static final long serialVersionUID = 1;

  /** The wrapper does not give its list away, but it passes {@code equals} on to it. */
  private static final class Inquiry {
    @Nullable Vector answer;
  }

  private final transient Vector vector;

  private VectorView(Vector vector) {
    this.vector = vector;
  }

  static List<@Nullable Object> wrap(Vector vector) {
    return Collections.unmodifiableList(new VectorView(vector));
  }

  /** Returns the vector in a {@link #WRAPPER}, or the wrapper if it holds a host's list. */
  @SuppressWarnings("ReturnValueIgnored") // The answer is left in the inquiry.
  static Object unwrap(Object wrapper) {
    Inquiry inquiry = new Inquiry();
    wrapper.equals(inquiry);
    return inquiry.answer != null ? inquiry.answer : wrapper;
  }

  @Override
  public @Nullable Object get(int index) {
    return Values.toJava(vector.at(index));
  }

  @Override
  public int size() {
    return vector.size();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    if (other instanceof Inquiry inquiry) {
      inquiry.answer = vector;
    }
    return vector.equals(other);
  }

  @Override
  public int hashCode() {
    return vector.hashCode();
  }

  @Override
  public String toString() {
    return Printer.asJavaList(vector);
  }

  private Object writeReplace() {
    return new ArrayList<>(this);
  }
}
