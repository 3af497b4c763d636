package dev.magritte.host.member;

import dev.magritte.host.call.Overloads;
import dev.magritte.host.reflect.JavaType;
import dev.magritte.runtime.call.DirectCall;
import dev.magritte.value.HostKeys;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.HashSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Lets a script's 1 find the {@code Integer} in a collection, and its text an enum constant or a
 * date. The methods take any object, so the type to convert to is that of what the collection
 * holds.
 */
final class ErasedKeys {
  private static final Set<String> SEARCHES =
      Set.of("contains", "count", "indexOf", "lastIndexOf", "remove");
  private static final Set<String> OF_MAPS = namesIn(NavigableMap.class);
  private static final Set<String> OF_SORTED_SETS = namesIn(NavigableSet.class);

  private ErasedKeys() {}

  /** Converts arguments in place, if the method looks them up among values of another type. */
  static void adapt(Object receiver, Overloads.Bound call) {
    JavaType[] parameters = call.signature().parameters;
    if (parameters.length == 0 || parameters[0].raw() != Object.class) {
      return;
    }
    String method = call.signature().method.getName();
    Collection<?> held = searched(receiver, method);
    int keys = method.equals("subMap") || method.equals("subSet") ? parameters.length : 1;
    for (int i = 0; held != null && i < keys; i++) {
      Object key = call.args()[i];
      if (key != null && parameters[i].raw() == Object.class) {
        call.args()[i] = inTypeOf(held, key);
      }
    }
  }

  /** As {@link #adapt}, for the handle of a method that looks up its first argument. */
  static MethodHandle adapting(MethodHandle lookUp) {
    MethodType type = lookUp.type();
    MethodHandle key =
        DirectCall.handleOf(MethodHandles.lookup(), ErasedKeys.class, "keyFor")
            .asType(MethodType.methodType(Object.class, type.parameterType(0), Object.class));
    // The receiver goes both to the conversion and to the method.
    MethodHandle twice = MethodHandles.collectArguments(lookUp, 1, key);
    int[] order = IntStream.range(-1, type.parameterCount()).map(i -> Math.max(0, i)).toArray();
    return MethodHandles.permuteArguments(twice, type, order);
  }

  static Object keyFor(Object receiver, Object key) {
    Collection<?> held = receiver instanceof Map<?, ?> map ? map.keySet() : (Set<?>) receiver;
    return inTypeOf(held, key);
  }

  private static Object inTypeOf(Collection<?> held, Object key) {
    boolean asksFirst = held instanceof Set && held.getClass().getClassLoader() == null;
    if (asksFirst && HostKeys.holds(held, key)) {
      return key;
    }
    Object sample = HostKeys.sampleOf(held);
    if (sample == null
        || sample.getClass() == key.getClass()
        || (!asksFirst && HostKeys.holds(held, key))) {
      return key;
    }
    return Objects.requireNonNullElse(HostKeys.inTypeOf(sample, key), key);
  }

  private static @Nullable Collection<?> searched(Object receiver, String method) {
    if (receiver instanceof Map<?, ?> map && OF_MAPS.contains(method)) {
      try {
        return method.equals("containsValue") ? map.values() : map.keySet();
      } catch (UnsupportedOperationException cannotList) {
        return null;
      }
    } else if (receiver instanceof Collection<?> all) {
      Set<String> methods = all instanceof SortedSet ? OF_SORTED_SETS : SEARCHES;
      return methods.contains(method) ? all : null;
    }
    return null;
  }

  private static Set<String> namesIn(Class<?> type) {
    Set<String> names = new HashSet<>();
    for (Method method : type.getMethods()) {
      names.add(method.getName());
    }
    return names;
  }
}
