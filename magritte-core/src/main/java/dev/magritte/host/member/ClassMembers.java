package dev.magritte.host.member;

import dev.magritte.common.MemberPolicy;
import dev.magritte.host.call.Overloads;
import dev.magritte.host.call.Returns;
import dev.magritte.host.call.Signature;
import dev.magritte.host.reflect.JavaNames;
import dev.magritte.host.reflect.JavaType;
import dev.magritte.host.reflect.PublicMethods;
import dev.magritte.value.Opaque;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The members of one class that a policy allows, each under its Java and kebab-case names. */
final class ClassMembers {
  static final String CONSTRUCTOR = "new";

  /** All that one name stands for. A class may have hundreds, so each is prepared on first use. */
  final class Named {
    @Nullable Method getter;
    @Nullable Field field;
    boolean isDenied;
    final List<Executable> methods = new ArrayList<>(0);
    private final List<Executable> setters = new ArrayList<>(0);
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

    /** Returns the getter, or else the field. */
    Member reader() {
      return getter != null ? getter : Objects.requireNonNull(field);
    }

    /** Runs the getter or reads the field. */
    @Nullable Object read(Object object) throws ReflectiveOperationException {
      return getter != null ? getter.invoke(object) : Objects.requireNonNull(field).get(object);
    }

    /** Tells whether the property is declared as a boolean, be it boxed or optional. */
    boolean isTruth() {
      return getter != null
          ? JavaNames.givesTruth(getter)
          : field != null && field.getType() == Boolean.class;
    }
  }

  private final Map<Type, JavaType> variables;
  private final Map<String, Named> byName = new HashMap<>();
  private final Named absent = new Named();
  private final Set<String> components = new LinkedHashSet<>();

  /** The Java names of the properties that can be read. */
  private final Set<String> properties = new TreeSet<>();

  private ClassMembers(Class<?> type) {
    variables = JavaType.of(type).variables();
  }

  static ClassMembers ofInstances(Class<?> type, MemberPolicy policy) {
    ClassMembers members = new ClassMembers(type);
    if (type.isRecord()) {
      for (RecordComponent component : type.getRecordComponents()) {
        members.components.add(component.getName());
      }
    }
    for (Method method : PublicMethods.of(type)) {
      members.add(method, policy.allows(type, method) && mayGive(policy, method.getReturnType()));
    }
    for (Field field : type.getFields()) {
      if (!Modifier.isStatic(field.getModifiers())) {
        members.add(field, policy.allows(type, field) && mayGive(policy, field.getType()));
      }
    }
    return members;
  }

  /** Returns the static members, and the constructors as {@code new}, but for those denied. */
  static ClassMembers ofOffered(Class<?> type, MemberPolicy policy) {
    ClassMembers members = new ClassMembers(type);
    for (Method method : type.getMethods()) {
      if (Modifier.isStatic(method.getModifiers())
          && PublicMethods.open(method, method.getDeclaringClass())) {
        members.add(
            method, policy.allowsOffered(type, method) && mayGive(policy, method.getReturnType()));
      }
    }
    for (Field field : type.getFields()) {
      if (Modifier.isStatic(field.getModifiers())) {
        members.add(field, policy.allowsOffered(type, field) && mayGive(policy, field.getType()));
      }
    }
    boolean needsOuter = type.isMemberClass() && !Modifier.isStatic(type.getModifiers());
    if (!Modifier.isAbstract(type.getModifiers()) && !needsOuter) {
      for (Constructor<?> constructor : type.getConstructors()) {
        if (PublicMethods.open(constructor, type)) {
          members.entries(CONSTRUCTOR, true).get(0).methods.add(constructor);
        }
      }
    }
    return members;
  }

  private void add(Method method, boolean allowed) {
    for (Named named : entries(method.getName(), allowed)) {
      named.methods.add(method);
    }
    for (Named named : entries(JavaNames.writtenBy(method), allowed)) {
      named.setters.add(method);
    }
    String property = isComponent(method) ? method.getName() : JavaNames.readBy(method);
    for (Named named : entries(property, allowed)) {
      if (named.getter == null || precedence(method) > precedence(named.getter)) {
        named.getter = method;
      }
      properties.add(property);
    }
  }

  private void add(Field field, boolean allowed) {
    if (PublicMethods.open(field, field.getDeclaringClass())) {
      for (Named named : entries(field.getName(), allowed)) {
        named.field = named.field == null ? field : named.field;
        properties.add(field.getName());
      }
    }
  }

  /**
   * A record's component comes first and then, as in JavaBeans, {@code isX} before {@code getX}.
   */
  private int precedence(Method getter) {
    return isComponent(getter) ? 2 : getter.getName().startsWith("is") ? 1 : 0;
  }

  private boolean isComponent(Executable method) {
    return method.getParameterCount() == 0 && components.contains(method.getName());
  }

  /**
   * Returns the properties that are an object's data: a record's components, or else all of them,
   * in the order of their fields and then by name.
   */
  Set<String> dataKeys(Class<?> type) {
    Set<String> keys = new LinkedHashSet<>(components);
    if (!type.isRecord()) {
      addFieldNames(type, keys);
      keys.addAll(properties);
    }
    keys.retainAll(properties);
    return keys;
  }

  private static void addFieldNames(@Nullable Class<?> type, Set<String> names) {
    if (type != null && !PublicMethods.isJdks(type)) {
      addFieldNames(type.getSuperclass(), names);
      for (Field field : type.getDeclaredFields()) {
        names.add(field.getName());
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

  private static boolean mayGive(MemberPolicy policy, Class<?> type) {
    return Opaque.class.isAssignableFrom(type) || !policy.hides(type);
  }

  /** Returns the entries for the spellings of an allowed name, and marks those of a denied one. */
  private List<Named> entries(@Nullable String name, boolean allowed) {
    List<Named> entries = new ArrayList<>(2);
    for (String spelling :
        name == null ? List.<String>of() : List.of(name, JavaNames.kebab(name))) {
      byName.putIfAbsent(spelling, new Named());
      Named named = get(spelling);
      named.isDenied |= !allowed;
      if (allowed && !entries.contains(named)) {
        entries.add(named);
      }
    }
    return entries;
  }

  private Overloads prepare(List<Executable> methods) {
    List<Signature> signatures = new ArrayList<>();
    for (Executable method : methods) {
      signatures.add(new Signature(method, variables, false, meaningOf(method)));
    }
    return new Overloads(signatures);
  }

  /** Returns null for a method whose result is treated as any function's. */
  private @Nullable Returns meaningOf(Executable called) {
    if (!(called instanceof Method method)) {
      return Returns.OBJECT;
    } else if (!isComponent(method) && JavaNames.readBy(method) == null) {
      return null;
    } else if (JavaNames.givesTruth(PublicMethods.declarationOf(method))) {
      return Returns.TEST;
    }
    boolean mayHoldTruth = method.getReturnType().isAssignableFrom(Boolean.class);
    return isComponent(method) && mayHoldTruth ? Returns.PROPERTY : null;
  }
}
