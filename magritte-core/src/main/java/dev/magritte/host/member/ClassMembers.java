package dev.magritte.host.member;

import dev.magritte.common.MemberPolicy;
import dev.magritte.host.call.Overloads;
import dev.magritte.host.call.Signature;
import dev.magritte.host.reflect.JavaNames;
import dev.magritte.host.reflect.JavaType;
import dev.magritte.host.reflect.PublicMethods;
import dev.magritte.value.Opaque;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The members of one class that a policy allows, each under its Java and kebab-case names. */
final class ClassMembers {
  /** All that one name stands for. A class may have hundreds, so each is prepared on first use. */
  final class Named {
    @Nullable Method getter;
    @Nullable Field field;
    boolean isDenied;
    private final List<Method> methods = new ArrayList<>(0);
    private final List<Method> setters = new ArrayList<>(0);
    private volatile @Nullable Overloads readyMethods;
    private volatile @Nullable Overloads readySetters;

    @Nullable Overloads methods() {
      if (readyMethods == null && !methods.isEmpty()) {
        readyMethods = prepare(methods);
      }
      return readyMethods;
    }

    @Nullable Overloads setters() {
      if (readySetters == null && !setters.isEmpty()) {
        readySetters = prepare(setters);
      }
      return readySetters;
    }

    boolean isReadable() {
      return getter != null || field != null;
    }
  }

  private final Map<Type, JavaType> variables;
  private final Map<String, Named> byName = new HashMap<>();
  private final Named absent = new Named();

  ClassMembers(Class<?> type, MemberPolicy policy) {
    variables = JavaType.of(type).variables();
    Set<String> components = new HashSet<>();
    if (type.isRecord()) {
      for (RecordComponent component : type.getRecordComponents()) {
        components.add(component.getName());
      }
    }
    for (Method method : PublicMethods.of(type)) {
      boolean allowed = allows(policy, type, method, method.getReturnType());
      boolean isComponent =
          method.getParameterCount() == 0 && components.contains(method.getName());
      for (Named named : entries(method.getName(), allowed)) {
        named.methods.add(method);
      }
      for (Named named : entries(JavaNames.writtenBy(method), allowed)) {
        named.setters.add(method);
      }
      for (Named named : entries(isComponent ? method.getName() : JavaNames.readBy(method), allowed)) {
        named.getter = isComponent || named.getter == null ? method : named.getter;
      }
    }
    for (Field field : type.getFields()) {
      if (!Modifier.isStatic(field.getModifiers())
          && PublicMethods.open(field, field.getDeclaringClass())) {
        for (Named named : entries(field.getName(), allows(policy, type, field, field.getType()))) {
          named.field = named.field == null ? field : named.field;
        }
      }
    }
  }

  Named get(String name) {
    return byName.getOrDefault(name, absent);
  }

  JavaType typeOf(Field field) {
    return JavaType.of(field.getGenericType(), variables);
  }

  Set<String> names() {
    Set<String> names = new TreeSet<>(byName.keySet());
    names.removeIf(name -> get(name).isDenied);
    return names;
  }

  private static boolean allows(MemberPolicy policy, Class<?> type, Member member, Class<?> gives) {
    return policy.allows(type, member)
        && (Opaque.class.isAssignableFrom(gives) || !policy.hides(gives));
  }

  /** Returns the entries for the spellings of an allowed name, and marks those of a denied one. */
  private List<Named> entries(@Nullable String name, boolean allowed) {
    List<Named> entries = new ArrayList<>(2);
    for (String spelling : name == null ? List.<String>of() : List.of(name, JavaNames.kebab(name))) {
      byName.putIfAbsent(spelling, new Named());
      Named named = get(spelling);
      named.isDenied |= !allowed;
      if (allowed && !entries.contains(named)) {
        entries.add(named);
      }
    }
    return entries;
  }

  private Overloads prepare(List<Method> methods) {
    List<Signature> signatures = new ArrayList<>();
    for (Method method : methods) {
      signatures.add(new Signature(method, variables, false));
    }
    return new Overloads(signatures);
  }
}
