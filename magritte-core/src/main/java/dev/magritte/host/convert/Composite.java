package dev.magritte.host.convert;

import dev.magritte.diagnostics.Spelling;
import dev.magritte.host.reflect.JavaNames;
import dev.magritte.host.reflect.JavaType;
import dev.magritte.host.reflect.PerClass;
import dev.magritte.value.Crash;
import dev.magritte.value.Environments;
import dev.magritte.value.Printer;
import dev.magritte.value.Sequences;
import dev.magritte.value.Values;
import dev.magritte.value.Vector;
import dev.magritte.value.Vectors;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A collection, map, record or {@code Optional} on its way to Java, part by part. */
public abstract class Composite {
  private static final PerClass<RecordComponent[]> COMPONENTS =
      new PerClass<>(Class::getRecordComponents);

  final Object source;
  final JavaType target;

  /** The parts as Java sees them. Each is replaced as it is converted. */
  final @Nullable Object[] parts;

  int next;
  private boolean changed;

  private Composite(Object source, JavaType target, @Nullable Object[] parts) {
    this.source = source;
    this.target = target;
    this.parts = parts;
  }

  /** Crashes unless an environment with these keys could make the record. */
  public static void checkKeys(List<String> keys, JavaType record) {
    Map<String, String> sample = new LinkedHashMap<>();
    keys.forEach(key -> sample.put(key, key));
    of(sample, record);
  }

  /** Returns null if the value has no parts that could make such a type. */
  static @Nullable Composite of(Object value, JavaType target) {
    Class<?> raw = target.raw();
    if (raw == Optional.class) {
      return new Maybe(value, target);
    } else if (raw.isInstance(value) && (target.isPlain() || !isContainer(raw))) {
      return null;
    } else if (raw.isArray() || newCollection(raw) != null) {
      return isSequence(value) ? new Sequence(value, target) : null;
    } else if (!Environments.is(value)) {
      return Copied.of(value, target, Collection.class);
    } else if (raw.isRecord()) {
      return new Components(value, target, COMPONENTS.get(raw));
    }
    return newMap(raw) != null ? new Entries(value, target) : Copied.of(value, target, Map.class);
  }

  private static boolean isSequence(Object value) {
    return value instanceof Collection || Sequences.elementsOf(value) != null;
  }

  public static boolean isContainer(Class<?> raw) {
    return raw == Iterable.class
        || Collection.class.isAssignableFrom(raw)
        || Map.class.isAssignableFrom(raw);
  }

  JavaType nextTarget() {
    return target.argument(0);
  }

  /** Names the next part, as the start of an error message. */
  String nextPlace() {
    return "";
  }

  abstract Object assemble();

  final boolean isComplete() {
    return next == parts.length;
  }

  final @Nullable Object nextPart() {
    return parts[next];
  }

  @SuppressWarnings("ReferenceEquality") // An equal part may be a converted copy.
  final void accept(@Nullable Object converted) {
    changed |= converted != parts[next];
    parts[next++] = converted;
  }

  final Object build() {
    return !changed && target.raw().isInstance(source)
        ? Objects.requireNonNull(Values.toJava(source))
        : assemble();
  }

  @SuppressWarnings("JdkObsolete") // Of the JDK's queues, only LinkedList holds null.
  private static @Nullable Collection<@Nullable Object> newCollection(Class<?> raw) {
    if (!isContainer(raw)) {
      return null;
    } else if (raw.isAssignableFrom(ArrayList.class)) {
      return new ArrayList<>();
    } else if (raw.isAssignableFrom(LinkedHashSet.class)) {
      return new LinkedHashSet<>();
    } else if (raw.isAssignableFrom(TreeSet.class)) {
      return new TreeSet<>();
    }
    return raw.isAssignableFrom(LinkedList.class) ? new LinkedList<>() : null;
  }

  private static @Nullable Map<@Nullable Object, @Nullable Object> newMap(Class<?> raw) {
    if (!isContainer(raw)) {
      return null;
    } else if (raw.isAssignableFrom(LinkedHashMap.class)) {
      return new LinkedHashMap<>();
    }
    return raw.isAssignableFrom(TreeMap.class) ? new TreeMap<>() : null;
  }

  private static String shown(@Nullable Object part) {
    return Printer.brief(Values.fromJava(part));
  }

  private static final class Maybe extends Composite {
    Maybe(Object value, JavaType target) {
      super(value, target, contentOf(value));
    }

    private static @Nullable Object[] contentOf(Object value) {
      Object content = value instanceof Optional<?> own ? own.orElse(null) : Values.toJava(value);
      return content == null ? new Object[0] : new Object[] {content};
    }

    @Override
    Object assemble() {
      return Optional.ofNullable(parts.length == 0 ? null : parts[0]);
    }
  }

  /** A container such as Guava's, which its {@code copyOf} makes from one of the JDK's. */
  private static final class Copied extends Composite {
    private final Method copyOf;

    private Copied(Object value, JavaType target, Method copyOf) {
      super(value, target, new Object[] {value});
      this.copyOf = copyOf;
    }

    static @Nullable Composite of(Object value, JavaType target, Class<?> kind) {
      if (!kind.isAssignableFrom(target.raw()) || (kind != Map.class && !isSequence(value))) {
        return null;
      }
      try {
        Method copyOf = target.raw().getMethod("copyOf", kind);
        boolean makesIt =
            Modifier.isStatic(copyOf.getModifiers()) && copyOf.getReturnType() == target.raw();
        return makesIt ? new Copied(value, target, copyOf) : null;
      } catch (NoSuchMethodException absent) {
        return null;
      }
    }

    @Override
    JavaType nextTarget() {
      Class<?> kind = copyOf.getParameterTypes()[0];
      return new JavaType(
          Set.class.isAssignableFrom(target.raw()) ? Set.class : kind, target.arguments());
    }

    @Override
    @SuppressWarnings({"unchecked", "rawtypes"}) // The element type is known only now.
    Object assemble() {
      Class<?> element = target.argument(0).raw();
      if (target.raw() == EnumSet.class && element.isEnum() && Set.of().equals(parts[0])) {
        return EnumSet.noneOf((Class) element);
      }
      try {
        return copyOf.invoke(null, parts[0]);
      } catch (ReflectiveOperationException refusal) {
        Throwable cause = Objects.requireNonNullElse(refusal.getCause(), refusal);
        throw new Crash(target + " refused its values: " + cause, cause);
      }
    }
  }

  private static final class Sequence extends Composite {
    Sequence(Object value, JavaType target) {
      super(value, target, elementsOf(value));
    }

    private static @Nullable Object[] elementsOf(Object value) {
      Collection<?> elements =
          value instanceof Collection<?> own && !(value instanceof Vector)
              ? own
              : value.getClass().isArray()
                  ? Vectors.view(value)
                  : Sequences.toVector(value).forJava();
      return elements.toArray(new Object[0]);
    }

    @Override
    String nextPlace() {
      return "element " + next + ": ";
    }

    @Override
    Object assemble() {
      Collection<@Nullable Object> collection = newCollection(target.raw());
      if (collection == null) {
        Object array = Array.newInstance(target.raw().getComponentType(), parts.length);
        for (int i = 0; i < parts.length; i++) {
          Array.set(array, i, parts[i]);
        }
        return array;
      }
      for (Object part : parts) {
        try {
          if (!collection.add(part)) {
            throw new Crash(target + " would lose the second " + shown(part));
          }
        } catch (ClassCastException | NullPointerException unordered) {
          throw new Crash(target + " cannot hold " + shown(part), unordered);
        }
      }
      if (collection instanceof List<?> list && target.raw().isAssignableFrom(List.class)) {
        return Collections.unmodifiableList(list);
      }
      boolean isPlainSet = target.raw() == Set.class;
      return isPlainSet ? Collections.unmodifiableSet((Set<?>) collection) : collection;
    }
  }

  /** Its parts are a key, its value, the next key and so on. */
  private static final class Entries extends Composite {
    Entries(Object value, JavaType target) {
      super(value, target, entriesOf((Map<?, ?>) value));
    }

    private static @Nullable Object[] entriesOf(Map<?, ?> map) {
      List<@Nullable Object> parts = new ArrayList<>();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        parts.add(entry.getKey());
        parts.add(entry.getValue());
      }
      return parts.toArray();
    }

    @Override
    JavaType nextTarget() {
      return target.argument(next % 2);
    }

    @Override
    String nextPlace() {
      return "key " + shown(parts[next - next % 2]) + ": ";
    }

    @Override
    Object assemble() {
      Map<@Nullable Object, @Nullable Object> map = Objects.requireNonNull(newMap(target.raw()));
      for (int i = 0; i < parts.length; i += 2) {
        map.put(parts[i], parts[i + 1]);
        if (map.size() <= i / 2) {
          throw new Crash(target + " would lose the second key " + shown(parts[i]));
        }
      }
      return target.raw() == Map.class ? Collections.unmodifiableMap(map) : map;
    }
  }

  private static final class Components extends Composite {
    private final RecordComponent[] components;
    private final Map<Type, JavaType> variables;

    Components(Object value, JavaType target, RecordComponent[] components) {
      super(value, target, new Object[components.length]);
      this.components = components;
      this.variables = target.arguments().isEmpty() ? Map.of() : target.variables();
      Map<String, @Nullable Object> unused = new LinkedHashMap<>(Environments.view(value));
      List<String> names = new ArrayList<>();
      String missing = null;
      for (int i = 0; i < components.length; i++) {
        String name = components[i].getName();
        String key = unused.containsKey(name) ? name : JavaNames.kebab(name);
        if (missing == null
            && !unused.containsKey(key)
            && components[i].getType() != Optional.class) {
          missing = key;
        }
        names.add(key);
        parts[i] = unused.remove(key);
      }
      if (!unused.isEmpty()) {
        String key = unused.keySet().iterator().next();
        throw new Crash(
            target + " has no place for the key '" + key + "'" + Spelling.suggestion(key, names));
      } else if (missing != null) {
        throw new Crash(target + " needs the key '" + missing + "'");
      }
    }

    @Override
    JavaType nextTarget() {
      return JavaType.of(components[next].getGenericType(), variables);
    }

    @Override
    String nextPlace() {
      return "key " + components[next].getName() + ": ";
    }

    @Override
    Object assemble() {
      Class<?>[] types = new Class<?>[components.length];
      Arrays.setAll(types, i -> components[i].getType());
      try {
        Constructor<?> canonical = target.raw().getDeclaredConstructor(types);
        canonical.trySetAccessible();
        return canonical.newInstance(parts);
      } catch (InvocationTargetException refusal) {
        throw new Crash(target + " refused its values: " + refusal.getCause(), refusal.getCause());
      } catch (ReflectiveOperationException closed) {
        throw new Crash(target + " cannot be made: its module does not open it", closed);
      }
    }
  }
}
