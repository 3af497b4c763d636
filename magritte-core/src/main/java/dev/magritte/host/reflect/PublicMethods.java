package dev.magritte.host.reflect;

import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds a class's public instance methods in a form that reflection is allowed to call. */
public final class PublicMethods {
  private PublicMethods() {}

  public static List<Method> of(Class<?> type) {
    Set<Class<?>> supertypes = supertypes(type);
    Set<Method> callable = new LinkedHashSet<>();
    for (Method method : type.getMethods()) {
      Method found = Modifier.isStatic(method.getModifiers()) ? null : callable(method, supertypes);
      if (found != null) {
        callable.add(found);
      }
    }
    List<Method> methods = new ArrayList<>();
    for (Method method : callable) {
      if (!method.isBridge() || !leadsToOneOf(method, callable)) {
        methods.add(method);
      }
    }
    return methods;
  }

  /** Returns the type, its superclasses and all their interfaces. */
  public static Set<Class<?>> supertypes(Class<?> type) {
    Set<Class<?>> all = new LinkedHashSet<>();
    all.add(type);
    if (type.getSuperclass() != null) {
      all.addAll(supertypes(type.getSuperclass()));
    }
    for (Class<?> implemented : type.getInterfaces()) {
      all.addAll(supertypes(implemented));
    }
    return all;
  }

  /** Opens a public member of a host's hidden class, but none of the JDK's internals. */
  public static boolean open(AccessibleObject member, Class<?> owner) {

    boolean isApi =
        Modifier.isPublic(owner.getModifiers())
            && owner.getModule().isExported(owner.getPackageName());
    return (isApi || !isJdks(owner)) && member.trySetAccessible();
  }

  public static boolean isJdks(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    return (loader == null || loader.equals(ClassLoader.getPlatformClassLoader()))
        && !Proxy.isProxyClass(type);
  }

  /**
   * Returns the declaration that says most about a method's types. A proxy's override has lost the
   * generic types and the varargs, which its interface or superclass still has.
   */
  public static Method declarationOf(Method method) {
    Class<?> owner = method.getDeclaringClass();
    if (!isJdks(owner) && !hasMoreThanClasses(method)) {
      for (Class<?> supertype : supertypes(owner)) {
        for (Method other : supertype.getMethods()) {
          if (other.getName().equals(method.getName())
              && other.getReturnType() == method.getReturnType()
              && Arrays.equals(other.getParameterTypes(), method.getParameterTypes())
              && hasMoreThanClasses(other)) {
            return other;
          }
        }
      }
    }
    return method;
  }

  /** Returns the class that a framework's generated subclass stands for, or else the type. */
  public static Class<?> withoutProxy(Class<?> type) {
    Class<?> above = type.getSuperclass();
    return above != null
            && type.getName().startsWith(above.getName() + "$")
            && type.getEnclosingClass() == null
        ? withoutProxy(above)
        : type;
  }

  private static boolean hasMoreThanClasses(Method method) {
    return method.isVarArgs()
        || !(method.getGenericReturnType() instanceof Class)
        || !Arrays.equals(method.getGenericParameterTypes(), method.getParameterTypes());
  }

  private static @Nullable Method callable(Method method, Set<Class<?>> supertypes) {
    if (open(method, method.getDeclaringClass())) {
      return method;
    }
    for (Class<?> supertype : supertypes) {
      Method declared = find(supertype, method);
      if (declared != null && open(declared, declared.getDeclaringClass())) {
        return declared;
      }
    }
    return null;
  }

  private static @Nullable Method find(Class<?> type, Method like) {
    try {
      Method found = type.getMethod(like.getName(), like.getParameterTypes());
      return Modifier.isStatic(found.getModifiers()) ? null : found;
    } catch (NoSuchMethodException absent) {
      return null;
    }
  }

  /** Tells a bridge for generics from one that only makes a hidden superclass's method public. */
  private static boolean leadsToOneOf(Method bridge, Set<Method> methods) {
    for (Method other : methods) {
      if (!other.isBridge()
          && other.getName().equals(bridge.getName())
          && other.getParameterCount() == bridge.getParameterCount()
          && narrows(other, bridge)) {
        return true;
      }
    }
    return false;
  }

  private static boolean narrows(Method method, Method bridge) {
    Class<?>[] own = method.getParameterTypes();
    Class<?>[] wide = bridge.getParameterTypes();
    Class<?> above = bridge.getDeclaringClass().getSuperclass();
    Method inherited = above == null ? null : find(above, bridge);
    if (inherited != null
        && !Arrays.equals(own, wide)
        && Arrays.equals(inherited.getGenericParameterTypes(), wide)
        && !inherited.isBridge()) {
      return false;
    }
    for (int i = 0; i < own.length; i++) {
      if (!wide[i].isAssignableFrom(own[i])) {
        return false;
      }
    }
    return true;
  }
}
