package dev.magritte.host;

import dev.magritte.common.ScriptFunction;
import dev.magritte.host.call.Signature;
import dev.magritte.host.reflect.JavaNames;
import dev.magritte.host.reflect.JavaType;
import dev.magritte.host.reflect.PublicMethods;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Finds the {@link ScriptFunction} methods of an object, or the static ones of a class. */
final class AnnotatedMethods {
  private AnnotatedMethods() {}

  /** Returns the overloads by their name in scripts, and adds what is wrong to {@code mistakes}. */
  static Map<String, List<Signature>> of(Object object, List<String> mistakes) {
    Class<?> type = object instanceof Class<?> given ? given : object.getClass();
    Map<Type, JavaType> variables = JavaType.of(type).variables();
    Map<String, List<Signature>> found = new TreeMap<>();
    List<Method> methods = annotated(type, variables);
    if (methods.isEmpty()) {
      mistakes.add(type.getName() + " has no method annotated with @ScriptFunction");
    }
    for (Method method : methods) {
      ScriptFunction mark = method.getAnnotation(ScriptFunction.class);
      String name = mark.value().isEmpty() ? JavaNames.kebab(method.getName()) : mark.value();
      Signature signature = new Signature(method, variables, mark.blocking());
      String shown = type.getName() + "." + method.getName() + signature;
      if (object instanceof Class && !Modifier.isStatic(method.getModifiers())) {
        mistakes.add(shown + " is not static; pass an instance in place of the class");
      } else if (!method.trySetAccessible()) {
        mistakes.add(
            shown + " cannot be called; make it and its class public, or open its package");
      } else {
        List<Signature> overloads = found.computeIfAbsent(name, unused -> new ArrayList<>());
        for (Signature other : overloads) {
          if (boxed(other.parameters).equals(boxed(signature.parameters))) {
            mistakes.add(
                shown
                    + " and "
                    + other.method.getName()
                    + other
                    + " are both '"
                    + name
                    + "', and no argument can tell them apart");
          }
        }
        overloads.add(signature);
      }
    }
    return found;
  }

  /** Where a method and one that it overrides are both annotated, the overriding one counts. */
  private static List<Method> annotated(Class<?> type, Map<Type, JavaType> variables) {
    List<Method> methods = new ArrayList<>();
    Set<List<Object>> seen = new HashSet<>();
    for (Class<?> supertype : PublicMethods.supertypes(type)) {
      for (Method method : supertype.getDeclaredMethods()) {
        if (!method.isBridge() && method.isAnnotationPresent(ScriptFunction.class)) {
          List<Object> identity = new ArrayList<>(List.of(method.getName()));
          for (JavaType parameter : JavaType.all(method.getGenericParameterTypes(), variables)) {
            identity.add(parameter.raw());
          }
          if (seen.add(identity)) {
            methods.add(method);
          }
        }
      }
    }
    return methods;
  }

  private static List<Class<?>> boxed(JavaType[] parameters) {
    List<Class<?>> classes = new ArrayList<>();
    for (JavaType parameter : parameters) {
      classes.add(parameter.boxed());
    }
    return classes;
  }
}
