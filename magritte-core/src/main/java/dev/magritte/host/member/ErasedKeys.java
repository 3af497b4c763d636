package dev.magritte.host.member;

import dev.magritte.common.Limits;
import dev.magritte.host.call.Overloads;
import dev.magritte.host.convert.Scalars;
import dev.magritte.host.reflect.JavaType;
import dev.magritte.value.Crash;
import java.util.Collection;
import java.util.Map;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;

/**
 * Lets a script's 1 find the {@code Integer} in one of the JDK's collections, and its text an enum
 * constant. Their methods take any object, so the type to convert to is that of what they hold.
 */
final class ErasedKeys {
  private ErasedKeys() {}

  /** Converts the first argument in place, if the method looks it up among values of other type. */
  static void adapt(@Nullable Object receiver, Overloads.Bound call, Limits limits) {
    Collection<?> held = searched(receiver, call.signature().method.getName());
    if (held == null || call.args().length == 0) {
      return;
    }
    Object key = call.args()[0];
    if (key == null || call.signature().parameters[0].raw() != Object.class) {
      return;
    }
    Class<?> type = typeOfFirst(held);
    if (type != null && isOtherSpelling(key, type) && !holds(held, key)) {
      try {
        Object alike = Scalars.convert(key, JavaType.of(type), limits);
        call.args()[0] = alike != null ? alike : key;
      } catch (Crash ignored) {
        // No value of that type equals the key, and the method will say so in its own way.
      }
    }
  }

  /** Asks only the JDK's collections, as a look into a host's own may be costly. */
  private static @Nullable Collection<?> searched(@Nullable Object receiver, String method) {
    if (receiver instanceof Map<?, ?> map && map.getClass().getClassLoader() == null) {
      return method.equals("containsValue") ? map.values() : map.keySet();
    } else if (receiver instanceof Collection<?> all && all.getClass().getClassLoader() == null) {
      return switch (method) {
        case "contains", "indexOf", "lastIndexOf", "remove" -> all;
        default -> all instanceof SortedSet ? all : null;
      };
    }
    return null;
  }

  private static boolean isOtherSpelling(Object key, Class<?> type) {
    return key instanceof Number
        ? type != key.getClass() && Number.class.isAssignableFrom(type)
        : key instanceof String && (type.isEnum() || type == Character.class);
  }

  private static @Nullable Class<?> typeOfFirst(Collection<?> held) {
    try {
      Object first = held.isEmpty() ? null : held.iterator().next();
      if (first instanceof Enum<?> constant) {
        return constant.getDeclaringClass();
      }
      return first == null ? null : first.getClass();
    } catch (RuntimeException changedMeanwhile) {
      return null;
    }
  }

  private static boolean holds(Collection<?> held, Object key) {
    try {
      return held.contains(key);
    } catch (RuntimeException incomparable) {
      return false;
    }
  }
}
