package dev.magritte.library.parallel;

import dev.magritte.interpreter.Closure;
import dev.magritte.interpreter.Unit;
import dev.magritte.interpreter.instruction.HookedStage;
import dev.magritte.runtime.Channel;
import dev.magritte.runtime.call.Primitive;
import dev.magritte.value.Cell;
import dev.magritte.value.Crash;
import dev.magritte.value.Environment;
import dev.magritte.value.HoldsValues;
import dev.magritte.value.Nil;
import dev.magritte.value.Values;
import dev.magritte.value.Vector;
import dev.magritte.value.Work;
import dev.magritte.value.WorkerMark;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Copies values for another thread, on the heap, and keeps their cycles and shared parts. A copy is
 * made empty and filled later. The JDK's plain collections are copied as data; any other object of
 * the host's stays itself.
 */
abstract class Copying {
  private static final int BYTES_PER_COPY = 96;

  /** Parts of the names of collections that are thread-safe, or would not survive a copy. */
  private static final List<String> LEFT_ALONE =
      List.of(
          "Synchronized",
          "SetFromMap",
          "Vector",
          "Stack",
          "Hashtable",
          "Properties",
          "Identity",
          "Weak");

  private static final ClassValue<Boolean> IS_PLAIN_COLLECTION =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          return type.getPackageName().equals("java.util")
              && (Collection.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type))
              && LEFT_ALONE.stream().noneMatch(type.getName()::contains);
        }
      };

  private final IdentityHashMap<Object, Object> copies = new IdentityHashMap<>(2);
  private final ArrayDeque<Runnable> unfilled = new ArrayDeque<>(2);

  /** Sets and maps that wait for their keys to be filled, innermost first. */
  private final ArrayDeque<Runnable> unhashed = new ArrayDeque<>(0);

  /** The mark of the context that the values are from. Any other's functions stay as they are. */
  private final @Nullable WorkerMark from;

  private final @Nullable WorkerMark to;
  private final boolean freezes;

  Copying(@Nullable WorkerMark from, @Nullable WorkerMark to) {
    this.from = from;
    this.to = to;
    this.freezes = to == WorkerMark.FROZEN;
  }

  /** Tells whether a value cannot simply be used by another thread. */
  static boolean isNeededFor(Object value) {
    if (value instanceof String || value instanceof Number) {
      return false;
    } else if (value instanceof Closure function) {
      return !function.code().isLibrary() || !function.code().captures().isEmpty();
    }
    return value instanceof Environment
        || value instanceof Vector
        || value instanceof Channel
        || value instanceof ForeignChannel
        || value instanceof HookedStage
        || value instanceof HoldsValues
        || IS_PLAIN_COLLECTION.get(value.getClass());
  }

  /** Returns what takes the place of a variable that a function has captured. */
  abstract Cell captured(Cell variable);

  /** Returns what takes the place of a script value or a variable in an environment. */
  abstract Object field(Object content);

  /** Returns the file that the copy of a function is to be from. */
  abstract Unit unit(Unit unit);

  /** Hears of each value that needs a copy, as often as it is met. */
  void meet(Object original, Object copy, boolean isNew) {}

  final Object copy(Object value) {
    Object copy = start(value);
    fill();
    return copy;
  }

  /** Completes the copies. If a limit or a timeout breaks it off, the next call goes on. */
  final void fill() {
    for (long round = 0; !unfilled.isEmpty() || !unhashed.isEmpty(); round++) {
      Work.round(round, BYTES_PER_COPY);
      (unfilled.isEmpty() ? unhashed : unfilled).remove().run();
    }
  }

  /** Returns a copy that is complete after the next {@link #fill}. */
  final Object start(Object value) {
    if (!isNeededFor(value)) {
      return value;
    }
    Object copy = copies.get(value);
    boolean isNew = copy == null;
    if (copy == null) {
      copy = make(value);
      copies.put(value, copy);
    }
    meet(value, copy, isNew);
    return copy;
  }

  /** Returns the one copy of a variable, and has a new one filled by {@code filling}. */
  final Cell variable(Cell original, Consumer<Cell> filling) {
    Cell copy = (Cell) copies.get(original);
    if (copy == null) {
      copy = new Cell(Nil.NIL);
      copies.put(original, copy);
      filling.accept(copy);
    }
    return copy;
  }

  final void later(Runnable filling) {
    unfilled.add(filling);
  }

  private Object make(Object value) {
    if (value instanceof Environment environment) {
      Environment copy = environment.shallowCopy(to);
      later(() -> copy.replaceContents(this::field));
      return copy;
    } else if (value instanceof Vector vector) {
      return vector(vector);
    } else if (value instanceof Closure function) {
      return function.belongsTo(from) ? function.copy(this::captured, this::unit) : function;
    } else if (value instanceof Channel channel) {
      return channel.realm().console().workerMark() == from ? new ForeignChannel(channel) : channel;
    } else if (value instanceof ForeignChannel channel) {
      return foreign(channel);
    } else if (value instanceof HoldsValues holder) {
      return holder.withValues(this::start);
    } else if (value instanceof HookedStage) {
      return Primitive.variadic("stage", 0, 0, (p, none) -> refuseStage());
    } else if (value instanceof Set<?> set) {
      return set(set);
    }
    return value instanceof Map<?, ?> map ? map(map) : list((Collection<?>) value);
  }

  Object foreign(ForeignChannel channel) {
    return channel;
  }

  private static Object refuseStage() {
    throw new Crash("a stage that 'on-stage' was handed cannot run across a parallel 'fan'");
  }

  private Vector vector(Vector vector) {
    int plain = 0;
    while (plain < vector.size() && !isNeededFor(vector.at(plain))) {
      plain++;
    }
    if (plain == vector.size()) {
      return vector;
    }
    Object[] items = new Object[vector.size()];
    later(() -> Arrays.setAll(items, i -> start(vector.at(i))));
    return vector.isParsed() ? Vector.parsed(items) : Vector.of(items);
  }

  @SuppressWarnings("unchecked") // The copy has equal keys.
  private Object map(Map<?, ?> map) {
    Map<@Nullable Object, @Nullable Object> copy =
        map instanceof SortedMap<?, ?> sorted
            ? new TreeMap<>((SortedMap<Object, ?>) sorted)
            : new LinkedHashMap<>(map);
    later(() -> copy.replaceAll((key, value) -> element(value)));
    replaceKeys(
        copy.keySet(),
        keys -> {
          List<@Nullable Object> values = new ArrayList<>(copy.values());
          copy.clear();
          for (int i = 0; i < keys.size(); i++) {
            copy.put(keys.get(i), values.get(i));
          }
        });
    if (!freezes) {
      return copy;
    }
    return copy instanceof NavigableMap<?, ?> sorted
        ? Collections.unmodifiableNavigableMap(sorted)
        : Collections.unmodifiableMap(copy);
  }

  @SuppressWarnings("unchecked") // The copy has equal elements.
  private Object set(Set<?> set) {
    Set<@Nullable Object> copy =
        set instanceof SortedSet<?> sorted
            ? new TreeSet<>((SortedSet<Object>) sorted)
            : new LinkedHashSet<>(set);
    replaceKeys(
        copy,
        keys -> {
          copy.clear();
          copy.addAll(keys);
        });
    if (!freezes) {
      return copy;
    }
    return copy instanceof NavigableSet<?> sorted
        ? Collections.unmodifiableNavigableSet(sorted)
        : Collections.unmodifiableSet(copy);
  }

  /** If any key needs a copy, gives {@code refill} the new keys once they can be hashed. */
  private void replaceKeys(Set<?> keys, Consumer<List<@Nullable Object>> refill) {
    if (keys.stream().anyMatch(key -> isNeededFor(Values.fromJava(key)))) {
      List<@Nullable Object> newKeys = new ArrayList<>(keys);
      later(() -> newKeys.replaceAll(this::element));
      unhashed.push(() -> refill.accept(newKeys));
    }
  }

  private Object list(Collection<?> all) {
    List<@Nullable Object> copy = new ArrayList<>(all);
    later(() -> copy.replaceAll(this::element));
    return freezes ? Collections.unmodifiableList(copy) : copy;
  }

  @SuppressWarnings("ReferenceEquality") // What needs no copy keeps its class.
  private @Nullable Object element(@Nullable Object element) {
    Object value = Values.fromJava(element);
    Object copy = start(value);
    return copy == value ? element : Values.toJava(copy);
  }
}
