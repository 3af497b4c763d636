package dev.magritte.host.member;

import dev.magritte.common.MemberPolicy;
import dev.magritte.host.call.Overloads;
import dev.magritte.host.call.Signature;
import dev.magritte.host.reflect.Interfaces;
import dev.magritte.host.reflect.JavaType;
import dev.magritte.host.reflect.PublicMethods;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a policy lets scripts do with the objects of one class. Thread-safe. */
final class ClassAccess {
  /** Each has one abstract method, but says what an object is and not what calling it does. */
  private static final Set<Class<?>> TRAITS =
      Set.of(Comparable.class, Iterable.class, AutoCloseable.class, Readable.class);

  final boolean hidden;

  /** What calling an object does, or null if it is not functional. */
  final @Nullable Overloads function;

  final String functionName;
  private final Class<?> type;
  private final MemberPolicy policy;
  private volatile @Nullable ClassMembers members;

  private volatile @Nullable Set<String> dataKeys;

  ClassAccess(Class<?> type, MemberPolicy policy) {
    this.type = type;
    this.policy = policy;
    this.hidden = policy.hides(type);
    Method method = hidden || type.isInterface() ? null : functionalMethod();
    this.function =
        method == null
            ? null
            : new Overloads(List.of(new Signature(method, JavaType.of(type).variables(), false)));
    this.functionName =
        method == null ? "" : method.getDeclaringClass().getSimpleName() + "." + method.getName();
  }

  ClassMembers members() {
    ClassMembers known = members;
    if (known == null) {
      known = ClassMembers.ofInstances(type, policy);
      members = known;
    }
    return known;
  }

  /** Returns the keys that the objects have as data, or none if they are not records or beans. */
  Set<String> dataKeys() {
    Set<String> known = dataKeys;
    if (known == null) {
      known = Collections.unmodifiableSet(findDataKeys());
      dataKeys = known;
    }
    return known;
  }

  private Set<String> findDataKeys() {
    if (hidden) {
      return Set.of();
    } else if (Map.Entry.class.isAssignableFrom(type)) {
      Set<String> keys = members().dataKeys(type);
      keys.retainAll(Set.of("key", "value"));
      return keys;
    } else if (PublicMethods.isJdks(type) || Enum.class.isAssignableFrom(type)) {
      return Set.of();
    }
    // The getters that a proxy adds are its framework's, and no part of the data.
    Class<?> original = PublicMethods.withoutProxy(type);
    Set<String> keys = members().dataKeys(original);
    if (original != type) {
      keys.retainAll(ClassMembers.ofInstances(original, policy).dataKeys(original));
    }
    return keys;
  }

  private @Nullable Method functionalMethod() {
    // Dates are TemporalAdjusters, but no one means to call a date.
    if (type.getName().startsWith("java.time.") && !type.isSynthetic()) {
      return null;
    }
    List<Method> candidates = new ArrayList<>();
    for (Class<?> supertype : PublicMethods.supertypes(type)) {
      if (Interfaces.isFunctional(supertype) && isMeantAsFunction(supertype)) {
        candidates.add(Interfaces.required(supertype).get(0));
      }
    }
    if (candidates.isEmpty()) {
      return null;
    }
    Method first = candidates.get(0);
    for (Method other : candidates) {
      if (!other.getName().equals(first.getName()) || policy.hides(other.getDeclaringClass())) {
        return null;
      }
    }
    return PublicMethods.open(first, first.getDeclaringClass()) ? first : null;
  }

  private boolean isMeantAsFunction(Class<?> functional) {
    if (type.isSynthetic() || functional.isAnnotationPresent(FunctionalInterface.class)) {
      return true;
    }
    for (Class<?> trait : TRAITS) {
      if (trait.isAssignableFrom(functional)) {
        return false;
      }
    }
    return type.getSuperclass() == Object.class
        && List.of(type.getInterfaces()).equals(List.of(functional));
  }
}
