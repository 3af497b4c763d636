package dev.magritte.runtime.call;

import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Realm;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A command whose body needs no frame: it reads no channel, and does not look at its callers. So it
 * runs wherever it is called from. For work that waits or calls other commands, the body returns a
 * stage or a frame, which has yet to start.
 *
 * <p>It is a record because the JVM trusts a record's fields to be constant, and so inlines a
 * primitive's body into compiled scripts.
 */
public record Primitive(
    Usage usage,
    @Nullable Unary unary,
    @Nullable Binary binary,
    @Nullable Variadic variadic,
    DirectCall.@Nullable Maker directs)
    implements Command {
  /** A body for one argument. */
  public interface Unary {
    Object apply(Proc p, Object a);
  }

  /** A body for two arguments. */
  public interface Binary {
    Object apply(Proc p, Object a, Object b);
  }

  /** A body for any number of arguments. It may keep the array but not change it. */
  public interface Variadic {
    Object apply(Proc p, Object[] args);
  }

  /** The body that gives its argument back. Compiled code keeps what it knows of that. */
  public static final Unary ITSELF = new Itself();

  private static final class Itself implements Unary {
    @Override
    public Object apply(Proc p, Object a) {
      return a;
    }
  }

  public static Primitive unary(String name, Unary body) {
    return new Primitive(new Usage(name, 1, 1), body, null, null, null);
  }

  public static Primitive binary(String name, Binary body) {
    return new Primitive(new Usage(name, 2, 2), null, body, null, null);
  }

  public static Primitive variadic(String name, int least, int most, Variadic body) {
    return of(new Usage(name, least, most), body);
  }

  public static Primitive of(Usage usage, Variadic body) {
    return new Primitive(usage, null, null, body, null);
  }

  /** Adds a body for calls with one argument, which then need no array. */
  public Primitive withUnary(Unary body) {
    return new Primitive(allowing(1), body, binary, variadic, directs);
  }

  /** Adds a body for calls with two arguments, which then need no array. */
  public Primitive withBinary(Binary body) {
    return new Primitive(allowing(2), unary, body, variadic, directs);
  }

  /** Adds ways for compiled code to call it with arguments of known classes. */
  public Primitive withDirect(DirectCall.Maker maker) {
    return new Primitive(usage, unary, binary, variadic, maker);
  }

  /** See {@link DirectCall.Maker#foldsFrom}. */
  public @Nullable Object foldsFrom() {
    return directs == null ? null : directs.foldsFrom();
  }

  @Override
  public boolean isLasting() {
    return true;
  }

  @Override
  public @Nullable DirectCall direct(Realm realm, List<DirectCall.Argument> arguments) {
    boolean fits = arguments.size() >= usage.least() && arguments.size() <= usage.most();
    return directs != null && fits ? directs.direct(realm, arguments) : null;
  }

  private Usage allowing(int count) {
    return new Usage(
        name(),
        Math.min(usage.least(), count),
        Math.max(usage.most(), count),
        usage.calls(),
        usage.options());
  }

  @Override
  public Object call(Proc p, long state, Object a) {
    return unary != null ? unary.apply(p, a) : callAll(p, state, new Object[] {a});
  }

  @Override
  public Object call(Proc p, long state, Object a, Object b) {
    return binary != null ? binary.apply(p, a, b) : callAll(p, state, new Object[] {a, b});
  }

  @Override
  public Object callAll(Proc p, long state, Object[] args) {
    usage.check(args.length);
    if (args.length == 1 && unary != null) {
      return unary.apply(p, args[0]);
    } else if (args.length == 2 && binary != null) {
      return binary.apply(p, args[0], args[1]);
    }
    return Objects.requireNonNull(variadic).apply(p, args);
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
