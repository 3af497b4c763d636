package dev.magritte.runtime;

import org.jspecify.annotations.Nullable;

/**
 * A command that only computes: it reads no channel, calls no script code and never parks, so it
 * needs no frame. Its result is one value, a {@link Many}, or a {@link Status} with no output.
 *
 * <p>It is a record because the JVM trusts a record's fields to be constant, and so inlines a
 * primitive's body into compiled scripts.
 */
public record Primitive(
    String name,
    int least,
    int most,
    @Nullable Unary unary,
    @Nullable Binary binary,
    @Nullable Variadic variadic)
    implements Command {

  /** A body for one argument. */
  public interface Unary {
    Object apply(Caller p, Object a);
  }

  /** A body for two arguments. */
  public interface Binary {
    Object apply(Caller p, Object a, Object b);
  }

  /** A body for any number of arguments. It may keep the array but not change it. */
  public interface Variadic {
    Object apply(Caller p, Object[] args);
  }

  public static Primitive unary(String name, Unary body) {
    return new Primitive(name, 1, 1, body, null, null);
  }

  public static Primitive binary(String name, Binary body) {
    return new Primitive(name, 2, 2, null, body, null);
  }

  public static Primitive variadic(String name, int least, int most, Variadic body) {
    return new Primitive(name, least, most, null, null, body);
  }

  /** Adds a body for calls with one argument, which then need no array. */
  public Primitive withUnary(Unary body) {
    return new Primitive(name, Math.min(least, 1), most, body, binary, variadic);
  }

  /** Adds a body for calls with two arguments, which then need no array. */
  public Primitive withBinary(Binary body) {
    return new Primitive(name, least, Math.max(most, 2), unary, body, variadic);
  }

  public Object apply(Caller p, Object a) {
    return unary != null ? unary.apply(p, a) : applyAll(p, new Object[] {a});
  }

  public Object apply(Caller p, Object a, Object b) {
    return binary != null ? binary.apply(p, a, b) : applyAll(p, new Object[] {a, b});
  }

  public Object applyAll(Caller p, Object[] args) {
    checkCount(args.length, least, most);
    if (args.length == 1 && unary != null) {
      return unary.apply(p, args[0]);
    }
    if (args.length == 2 && binary != null) {
      return binary.apply(p, args[0], args[1]);
    }
    if (variadic == null) {
      throw new IllegalStateException(name + " has no body for " + args.length + " arguments");
    }
    return variadic.apply(p, args);
  }

  @Override
  public void call(Proc p, Object[] args) {
    p.finish(applyAll(p, args));
  }

  @Override
  public Object callWith(Proc p, Object argument) {
    return apply(p, argument);
  }

  @Override
  public void capture(Proc p, Object[] args, Object[] results, int index) {
    results[index] = Capture.of(applyAll(p, args));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(this);
  }

  @Override
  public String toString() {
    return label();
  }
}
