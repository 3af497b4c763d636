package dev.magritte.host.reflect;

import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/**
 * A Java type to convert to, with its variables and wildcards worked out.
 *
 * @param arguments the type arguments, or an array's element type; empty where none is known
 */
public record JavaType(Class<?> raw, List<JavaType> arguments) {
  static final JavaType OBJECT = new JavaType(Object.class, List.of());

  public static JavaType of(Class<?> type) {
    return new JavaType(type, type.isArray() ? List.of(of(type.getComponentType())) : List.of());
  }

  public static JavaType of(Type type, Map<Type, JavaType> variables) {
    if (type instanceof ParameterizedType generic) {
      Class<?> raw = (Class<?>) generic.getRawType();
      return new JavaType(raw, List.of(all(generic.getActualTypeArguments(), variables)));
    } else if (type instanceof GenericArrayType array) {
      JavaType element = of(array.getGenericComponentType(), variables);
      return new JavaType(element.raw.arrayType(), List.of(element));
    } else if (type instanceof WildcardType wildcard) {
      Type[] lower = wildcard.getLowerBounds();
      return of(lower.length > 0 ? lower[0] : wildcard.getUpperBounds()[0], variables);
    } else if (type instanceof TypeVariable<?> variable) {
      JavaType known = variables.get(variable);
      Type bound = variable.getBounds()[0];
      // A bound may mention its own variable, as in T extends Comparable<T>.
      return known != null
          ? known
          : of(bound instanceof ParameterizedType own ? own.getRawType() : bound, variables);
    }
    return of((Class<?>) type);
  }

  public static JavaType[] all(Type[] types, Map<Type, JavaType> variables) {
    JavaType[] targets = new JavaType[types.length];
    for (int i = 0; i < types.length; i++) {
      targets[i] = of(types[i], variables);
    }
    return targets;
  }

  public JavaType argument(int index) {
    return index < arguments.size() ? arguments.get(index) : OBJECT;
  }

  /** Tells whether every instance of the raw class will do. */
  public boolean isPlain() {
    for (int i = 0; i < arguments.size(); i++) {
      if (arguments.get(i).raw != Object.class) {
        return false;
      }
    }
    return true;
  }

  /** Returns the class of this type's values once they are objects. */
  public Class<?> boxed() {
    if (!raw.isPrimitive()) {
      return raw;
    }
    return switch (raw.getName()) {
      case "long" -> Long.class;
      case "int" -> Integer.class;
      case "double" -> Double.class;
      case "boolean" -> Boolean.class;
      case "float" -> Float.class;
      case "short" -> Short.class;
      case "byte" -> Byte.class;
      case "char" -> Character.class;
      default -> Void.class;
    };
  }

  /** Returns what the type variables of this type and its supertypes stand for. */
  public Map<Type, JavaType> variables() {
    Map<Type, JavaType> variables = new HashMap<>();
    bind(variables);
    return variables;
  }

  private void bind(Map<Type, JavaType> variables) {
    Type[] own = raw.getTypeParameters();
    for (int i = 0; i < own.length && i < arguments.size(); i++) {
      variables.putIfAbsent(own[i], arguments.get(i));
    }
    List<Type> supertypes = new ArrayList<>(List.of(raw.getGenericInterfaces()));
    if (raw.getGenericSuperclass() != null) {
      supertypes.add(raw.getGenericSuperclass());
    }
    for (Type supertype : supertypes) {
      of(supertype, variables).bind(variables);
    }
  }

  @Override
  public String toString() {
    if (raw.isArray()) {
      return argument(0) + "[]";
    }
    StringJoiner shown = new StringJoiner(", ", "<", ">").setEmptyValue("");
    if (!isPlain()) {
      arguments.forEach(argument -> shown.add(argument.toString()));
    }
    return raw.getSimpleName() + shown;
  }
}
