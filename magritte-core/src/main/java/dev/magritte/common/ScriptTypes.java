package dev.magritte.common;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The variables that a host will give a script, and the result that it expects, for checking the
 * script before it runs. Immutable and thread-safe.
 */
public final class ScriptTypes {
  private static final ScriptTypes NONE = new ScriptTypes(Map.of(), null);

  private final Map<String, Type> variables;
  private final @Nullable Class<?> result;

  private ScriptTypes(Map<String, Type> variables, @Nullable Class<?> result) {
    this.variables = variables;
    this.result = result;
  }

  /** Returns the types that declare nothing. */
  public static ScriptTypes none() {
    return NONE;
  }

  /**
   * Declares a variable. {@code Object.class} says only that it exists. A generic class may be
   * followed by its type arguments, as in {@code withVariable("items", List.class, Item.class)}.
   *
   * @throws IllegalArgumentException if there are type arguments, and not as many as the type takes
   */
  public ScriptTypes withVariable(String name, Type type, Type... arguments) {
    Type whole = Objects.requireNonNull(type, "type");
    if (arguments.length > 0) {
      if (!(type instanceof Class<?> generic)
          || generic.getTypeParameters().length != arguments.length) {
        throw new IllegalArgumentException(
            "$%s: %s does not take %d type arguments"
                .formatted(name, type.getTypeName(), arguments.length));
      }
      whole = new Applied(generic, List.of(arguments));
    }
    Map<String, Type> more = new LinkedHashMap<>(variables);
    more.put(Objects.requireNonNull(name, "name"), whole);
    return new ScriptTypes(Collections.unmodifiableMap(more), result);
  }

  /** Declares the type that the host will ask of the script's result. */
  public ScriptTypes withResult(Class<?> type) {
    return new ScriptTypes(variables, Objects.requireNonNull(type, "type"));
  }

  /** Returns the variables' types by name, in the order of their declaration. */
  public Map<String, Type> variables() {
    return variables;
  }

  /** Returns the result's type, if it is declared. */
  public Optional<Class<?>> result() {
    return Optional.ofNullable(result);
  }

  private record Applied(Class<?> raw, List<Type> arguments) implements ParameterizedType {
    @Override
    public Type[] getActualTypeArguments() {
      return arguments.toArray(new Type[0]);
    }

    @Override
    public Type getRawType() {
      return raw;
    }

    @Override
    public @Nullable Type getOwnerType() {
      return raw.getDeclaringClass();
    }

    @Override
    public String toString() {
      List<String> names = arguments.stream().map(Type::getTypeName).toList();
      return raw.getName() + "<" + String.join(", ", names) + ">";
    }
  }
}
