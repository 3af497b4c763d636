package dev.magritte.host.member;

import dev.magritte.host.call.Overloads;
import dev.magritte.host.call.Signature;
import dev.magritte.host.convert.Conversions;
import dev.magritte.host.reflect.JavaType;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.call.DirectCall;
import dev.magritte.value.HostKeys;
import dev.magritte.value.Values;
import dev.magritte.value.jdk.EnumTypes;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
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

  /** Tells whether a method looks an argument up among values that may be of another type. */
  static boolean actsOn(Class<?> type, Signature signature) {
    Class<?> first = signature.parameters.length == 0 ? void.class : signature.parameters[0].raw();
    if (first != Object.class && first != Enum.class) {
      return false;
    }
    String method = signature.method.getName();
    if (Map.class.isAssignableFrom(type)) {
      return OF_MAPS.contains(method);
    }
    boolean storesKeys = SortedSet.class.isAssignableFrom(type) || first == Enum.class;
    return Collection.class.isAssignableFrom(type)
        && (storesKeys ? OF_SORTED_SETS : SEARCHES).contains(method);
  }

  /** Reads text as a constant where an {@code EnumMap} or an {@code EnumSet} asks for any enum. */
  static Object[] withConstant(
      Proc p, String name, Object receiver, Overloads overloads, Object[] args) {
    boolean isForEnums = receiver instanceof EnumMap || receiver instanceof EnumSet;
    if (!isForEnums || args.length == 0 || !overloads.takesFirst(Enum.class)) {
      return args;
    }
    Enum<?> sample = EnumTypes.anyConstant(receiver);
    JavaType type = JavaType.of(sample == null ? Enum.class : sample.getDeclaringClass());
    Object[] read = args.clone();
    read[0] = Values.fromJava(Conversions.labelled(p.realm(), args[0], type, name, "parameter 1"));
    return read;
  }

  /** Converts arguments in place, if it {@link #actsOn} the method. */
  static void adapt(Object receiver, Overloads.Bound call) {
    Signature signature = call.signature();
    int keys = actsOn(receiver.getClass(), signature) ? keyCount(signature) : 0;
    for (int i = 0; i < keys; i++) {
      Object key = call.args()[i];
      if (key != null && signature.parameters[i].raw() == Object.class) {
        call.args()[i] = keyFor(signature.method.getName(), receiver, key);
      }
    }
  }

  /**
   * As {@link #adapt}, for a method's handle. It returns null unless the one key is a text or an
   * integer, since other keys may need the script's adapters.
   */
  static @Nullable MethodHandle adapting(MethodHandle lookUp, Signature signature, Class<?> given) {
    if (keyCount(signature) > 1
        || signature.parameters[0].raw() != Object.class
        || (given != String.class && given != Long.class)) {
      return null;
    }
    MethodType type = lookUp.type();
    MethodHandle key =
        DirectCall.handleOf(MethodHandles.lookup(), ErasedKeys.class, "keyFor")
            .bindTo(signature.method.getName())
            .asType(
                MethodType.methodType(type.parameterType(1), type.parameterType(0), Object.class));
    // The receiver goes both to the conversion and to the method.
    MethodHandle twice = MethodHandles.collectArguments(lookUp, 1, key);
    int[] order = IntStream.range(-1, type.parameterCount()).map(i -> Math.max(0, i)).toArray();
    return MethodHandles.permuteArguments(twice, type.changeParameterType(1, Object.class), order);
  }

  static Object keyFor(String method, Object receiver, Object key) {
    if (!(receiver instanceof Map<?, ?> map)) {
      return HostKeys.asHeld((Collection<?>) receiver, key);
    }
    try {
      return HostKeys.asHeld(method.equals("containsValue") ? map.values() : map.keySet(), key);
    } catch (UnsupportedOperationException cannotList) {
      return key;
    }
  }

  private static int keyCount(Signature signature) {
    String method = signature.method.getName();
    return method.equals("subMap") || method.equals("subSet") ? signature.parameters.length : 1;
  }

  private static Set<String> namesIn(Class<?> type) {
    Set<String> names = new HashSet<>();
    for (Method method : type.getMethods()) {
      names.add(method.getName());
    }
    return names;
  }
}
