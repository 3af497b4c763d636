package dev.magritte.host.member;

import dev.magritte.host.call.Signature;
import dev.magritte.runtime.call.DirectCall;
import dev.magritte.value.LetterCase;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;

/**
 * Tells the methods that {@link ErasedKeys}, {@link SlowMethods} and {@link MemberLimits#before}
 * leave alone, whatever their arguments. Compiled code calls only these directly.
 */
final class WatchedMethods {
  private static final Set<String> READS_OF_COLLECTIONS =
      Set.of("size", "isEmpty", "peek", "poll", "pop", "getFirst", "getLast");

  private static final Set<String> LOOKUPS_OF_MAPS = Set.of("get", "getOrDefault", "containsKey");

  private WatchedMethods() {}

  static boolean needsNoPreparation(Class<?> type, Signature signature) {
    Method method = (Method) signature.method;
    String name = method.getName();
    if (method.getDeclaringClass().getPackageName().equals("java.util.concurrent")) {
      return name.equals("size") || name.equals("isEmpty");
    } else if (Collection.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type)) {
      return READS_OF_COLLECTIONS.contains(name)
          || (name.equals("get") && List.class.isAssignableFrom(type));
    } else if (type != String.class && CharSequence.class.isAssignableFrom(type)) {
      // What makes a builder longer without returning it is not checked afterwards.
      return !isSlowOnLongText(name) && method.getReturnType() != void.class;
    }
    return !BitSet.class.isAssignableFrom(type)
        && !(BigDecimal.class.isAssignableFrom(type) && name.equals("stripTrailingZeros"));
  }

  /** Tells whether a call looks up a text or an integer in one of the JDK's maps or sets. */
  static boolean isPlainLookup(List<DirectCall.Argument> arguments, String method) {
    Class<?> type = arguments.get(0).type();
    Class<?> key = arguments.size() > 1 ? arguments.get(1).type() : Object.class;
    boolean isLookup =
        Map.class.isAssignableFrom(type)
            ? LOOKUPS_OF_MAPS.contains(method)
            : Set.class.isAssignableFrom(type)
                && type != CopyOnWriteArraySet.class
                && method.equals("contains");
    return isLookup && type.getClassLoader() == null && (key == String.class || key == Long.class);
  }

  static boolean isSlowOnLongText(String method) {
    return method.equals("contains") || method.endsWith("ndexOf") || method.endsWith("erCase");
  }

  /** Declines a direct call on a text that is long enough to be watched. */
  static Object shortText(Object text) {
    if (((String) text).length() > LetterCase.PIECE) {
      throw new IllegalArgumentException();
    }
    return text;
  }
}
