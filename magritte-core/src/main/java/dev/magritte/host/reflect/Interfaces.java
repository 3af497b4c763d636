package dev.magritte.host.reflect;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;

/** What an interface asks of those who implement it. */
public final class Interfaces {
  private static final PerClass<List<Method>> REQUIRED = new PerClass<>(Interfaces::findRequired);

  private Interfaces() {}

  /** Returns the abstract methods, apart from those that every object has. */
  public static List<Method> required(Class<?> type) {
    return REQUIRED.get(type);
  }

  public static boolean isFunctional(Class<?> type) {
    if (!type.isInterface() || required(type).isEmpty()) {
      return false;
    }
    // One method may be declared again with narrower types.
    Method first = required(type).get(0);
    for (Method other : required(type)) {
      boolean isSame =
          other.getName().equals(first.getName())
              && other.getParameterCount() == first.getParameterCount()
              && (other.equals(first) || other.getDeclaringClass() != first.getDeclaringClass());
      if (!isSame) {
        return false;
      }
    }
    return true;
  }

  private static List<Method> findRequired(Class<?> type) {
    List<Method> required = new ArrayList<>();
    for (Method method : type.getMethods()) {
      if (Modifier.isAbstract(method.getModifiers()) && !isOfObject(method)) {
        required.add(method);
      }
    }
    return List.copyOf(required);
  }

  private static boolean isOfObject(Method method) {
    return switch (method.getName()) {
      case "equals" -> List.of(method.getParameterTypes()).equals(List.of(Object.class));
      case "hashCode", "toString" -> method.getParameterCount() == 0;
      default -> false;
    };
  }
}
