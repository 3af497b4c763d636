package dev.magritte.host.convert;

import dev.magritte.host.reflect.JavaType;
import dev.magritte.runtime.Realm;
import dev.magritte.value.Crash;
import dev.magritte.value.Nil;
import dev.magritte.value.OverLimit;
import dev.magritte.value.Values;
import dev.magritte.value.Vector;
import dev.magritte.value.Work;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Converts a script's values to the Java types that a host asks for, never with a loss. */
public final class Conversions {
  private static final Object UNDER_WAY = new Object();
  private static final int BYTES_PER_PART = 8;
  private static final int MOST_PLACES_SHOWN = 6;

  private Conversions() {}

  /**
   * Converts a script's value. A primitive type gives its wrapper.
   *
   * @throws Crash if the value does not fit
   */
  @SuppressWarnings("unchecked") // Class.cast would refuse a primitive type's wrapper.
  public static <T> @Nullable T toJava(Realm realm, Object value, Class<T> type) {
    return (T)
        (type.isInstance(value) && !(value instanceof Vector)
            ? Values.toJava(value)
            : to(realm, value, JavaType.of(type)));
  }

  public static @Nullable Object to(Realm realm, Object value, JavaType target) {
    Object result = start(realm, Values.toJava(value), target);
    return result instanceof Composite whole ? complete(realm, whole) : result;
  }

  /** Converts what a function is given. A crash names the function and says which value it was. */
  public static @Nullable Object labelled(
      Realm realm, Object value, JavaType target, String function, String which) {
    try {
      return to(realm, value, target);
    } catch (OverLimit limit) {
      throw limit;
    } catch (Crash misfit) {
      throw new Crash("'" + function + "', " + which + ": " + misfit.reason(), misfit.getCause());
    }
  }

  static Crash mismatch(Object value, JavaType target, String more) {
    String found =
        Values.isHostObject(value) ? "a " + value.getClass().getName() : Values.describe(value);
    return new Crash("expected " + target + ", got " + found + more);
  }

  /** Returns the converted value, or a composite whose parts are still to be converted. */
  private static @Nullable Object start(Realm realm, @Nullable Object source, JavaType target) {
    if (target.isPlain() && target.boxed().isInstance(source)) {
      if (target.raw() == Object.class) {
        Values.checkIsCalled(source);
      }
      return source;
    }
    Object value = Values.fromJava(source);
    if (Values.isHostObject(value)
        && !target.raw().isInstance(value)
        && target.raw() != Optional.class) {
      value = Values.read(value, realm.host().hostTypes());
    }
    Object result = Scalars.convert(value, target, realm.limits());
    if (result == null) {
      result = Composite.of(value, target);
    }
    if (result != null) {
      return result;
    } else if (value == Nil.NIL && !target.raw().isPrimitive()) {
      return null;
    } else if (target.boxed().isInstance(value)) {
      return value;
    }
    result = realm.host() instanceof Implementer host ? host.implement(realm, value, target) : null;
    if (result == null) {
      throw mismatch(value, target, "");
    }
    return result;
  }

  /** Converts without recursion, and each shared part once, so no value is too deep or too wide. */
  private static Object complete(Realm realm, Composite whole) {
    ArrayDeque<Composite> open = new ArrayDeque<>();
    Map<JavaType, Map<Object, Object>> seen = new HashMap<>();
    open.push(whole);
    try {
      for (long round = 0; ; round++) {
        Work.round(round, BYTES_PER_PART);
        Composite top = open.element();
        if (top.isComplete()) {
          Object built = open.pop().build();
          if (open.isEmpty()) {
            return built;
          }
          seenAs(seen, top).put(top.source, built);
          open.element().accept(built);
          continue;
        }
        Object part = start(realm, top.nextPart(), top.nextTarget());
        if (part instanceof Composite inner) {
          part = seenAs(seen, inner).putIfAbsent(inner.source, UNDER_WAY);
          if (part == null) {
            open.push(inner);
            continue;
          } else if (part == UNDER_WAY) {
            throw new Crash("a value that contains itself cannot become " + inner.target);
          }
        }
        top.accept(part);
      }
    } catch (OverLimit limit) {
      throw limit;
    } catch (Crash crash) {
      throw new Crash(place(open) + crash.reason(), crash.getCause());
    }
  }

  private static Map<Object, Object> seenAs(
      Map<JavaType, Map<Object, Object>> seen, Composite part) {
    return seen.computeIfAbsent(part.target, unused -> new IdentityHashMap<>());
  }

  private static String place(ArrayDeque<Composite> open) {
    StringBuilder place = new StringBuilder();
    Iterator<Composite> inwards = open.descendingIterator();
    for (int i = 0; i < MOST_PLACES_SHOWN && inwards.hasNext(); i++) {
      place.append(inwards.next().nextPlace());
    }
    return place + (inwards.hasNext() ? "…: " : "");
  }
}
