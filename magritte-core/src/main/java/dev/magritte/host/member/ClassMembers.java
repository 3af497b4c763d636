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
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The members of one class that a policy allows, each under its Java and kebab-case names. */
final class ClassMembers {
  private final Map<Type, JavaType> variables;
  private final Map<String, List<Method>> methods = new HashMap<>();
  private final Map<String, List<Method>> setters = new HashMap<>();
  private final Map<String, Method> getters = new HashMap<>();
  private final Map<String, Field> fields = new HashMap<>();
  private final Set<String> denied = new HashSet<>();

  // A class may have hundreds of methods, so each name is prepared on its first use.
  private final Map<String, Overloads> readyMethods = new ConcurrentHashMap<>();
  private final Map<String, Overloads> readySetters = new ConcurrentHashMap<>();

  ClassMembers(Class<?> type, MemberPolicy policy) {
    variables = JavaType.of(type).variables();
    Set<String> components = new HashSet<>();
    if (type.isRecord()) {
      for (RecordComponent component : type.getRecordComponents()) {
        components.add(component.getName());
      }
    }
    for (Method method : PublicMethods.of(type)) {
      boolean isComponent =
          method.getParameterCount() == 0 && components.contains(method.getName());
      add(method, isComponent, allows(policy, type, method, method.getReturnType()));
    }
    for (Field field : type.getFields()) {
      if (!Modifier.isStatic(field.getModifiers())
          && PublicMethods.open(field, field.getDeclaringClass())) {
        if (allows(policy, type, field, field.getType())) {
          spellings(field.getName()).forEach(name -> fields.putIfAbsent(name, field));
        } else {
          denied.addAll(spellings(field.getName()));
        }
      }
    }
  }

  @Nullable Overloads method(String name) {
    return ready(name, methods, readyMethods);
  }

  @Nullable Overloads setter(String name) {
    return ready(name, setters, readySetters);
  }

  @Nullable Method getter(String name) {
    return getters.get(name);
  }

  @Nullable Field field(String name) {
    return fields.get(name);
  }

  JavaType typeOf(Field field) {
    return JavaType.of(field.getGenericType(), variables);
  }

  boolean isReadable(String name) {
    return getters.containsKey(name) || fields.containsKey(name);
  }

  boolean isDenied(String name) {
    return denied.contains(name);
  }

  Set<String> names() {
    Set<String> names = new TreeSet<>(methods.keySet());
    names.addAll(getters.keySet());
    names.addAll(setters.keySet());
    names.addAll(fields.keySet());
    return names;
  }

  private static boolean allows(MemberPolicy policy, Class<?> type, Member member, Class<?> gives) {
    return policy.allows(type, member)
        && (Opaque.class.isAssignableFrom(gives) || !policy.hides(gives));
  }

  private void add(Method method, boolean isComponent, boolean allowed) {
    List<String> reads = spellings(isComponent ? method.getName() : JavaNames.readBy(method));
    List<String> writes = spellings(JavaNames.writtenBy(method));
    if (!allowed) {
      denied.addAll(spellings(method.getName()));
      denied.addAll(reads);
      denied.addAll(writes);
      return;
    }
    for (String name : spellings(method.getName())) {
      methods.computeIfAbsent(name, unused -> new ArrayList<>()).add(method);
    }
    for (String name : writes) {
      setters.computeIfAbsent(name, unused -> new ArrayList<>()).add(method);
    }
    for (String name : reads) {
      if (isComponent || !getters.containsKey(name)) {
        getters.put(name, method);
      }
    }
  }

  private static List<String> spellings(@Nullable String name) {
    if (name == null) {
      return List.of();
    }
    String kebab = JavaNames.kebab(name);
    return kebab.equals(name) ? List.of(name) : List.of(name, kebab);
  }

  private @Nullable Overloads ready(
      String name, Map<String, List<Method>> all, Map<String, Overloads> ready) {
    Overloads overloads = ready.get(name);
    List<Method> named = overloads == null ? all.get(name) : null;
    if (named != null) {
      List<Signature> signatures = new ArrayList<>();
      for (Method method : named) {
        signatures.add(new Signature(method, variables, false));
      }
      overloads = new Overloads(signatures);
      ready.put(name, overloads);
    }
    return overloads;
  }
}
