package dev.magritte.host.reflect;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * A cache by class that keeps no class loader alive. A {@link ClassValue} alone would: its entry on
 * a JDK class would hold the engine's own loader for good.
 */
public final class PerClass<T> {
  private final Function<Class<?>, T> maker;
  private final Map<Class<?>, T> outliving = new ConcurrentHashMap<>();
  private final ClassValue<T> others =
      new ClassValue<>() {
        @Override
        protected T computeValue(Class<?> type) {
          return maker.apply(type);
        }
      };

  public PerClass(Function<Class<?>, T> maker) {
    this.maker = maker;
  }

  public T get(Class<?> type) {
    T known = outliving.get(type);
    if (known != null) {
      return known;
    }
    return outlivesEngine(type) ? outliving.computeIfAbsent(type, maker) : others.get(type);
  }

  private static boolean outlivesEngine(Class<?> type) {
    ClassLoader its = type.getClassLoader();
    for (ClassLoader own = PerClass.class.getClassLoader(); own != null; own = own.getParent()) {
      if (own.equals(its)) {
        return true;
      }
    }
    return its == null;
  }
}
