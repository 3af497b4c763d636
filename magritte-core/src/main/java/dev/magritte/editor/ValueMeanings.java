package dev.magritte.editor;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import dev.magritte.analysis.type.Types;
import dev.magritte.common.Limits;
import dev.magritte.common.Location;
import dev.magritte.common.NameKind;
import dev.magritte.common.Source;
import dev.magritte.host.member.MemberTypes;
import dev.magritte.host.member.OfferedClass;
import dev.magritte.host.reflect.JavaType;
import dev.magritte.interpreter.Closure;
import dev.magritte.runtime.PerRealm;
import dev.magritte.runtime.call.Command;
import dev.magritte.syntax.Clause;
import dev.magritte.syntax.Expr;
import dev.magritte.syntax.Line;
import dev.magritte.value.Cell;
import dev.magritte.value.Environment;
import dev.magritte.value.Values;
import dev.magritte.value.Vector;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Describes the values that a context or a host has now. It looks only into scripts' data and the
 * JDK's own collections, since anything else would run the host's code.
 */
final class ValueMeanings {
  /** A map with more keys is a table to look things up in, and no one picks from its keys. */
  private static final int MOST_KEYS = 10_000;

  private static final int DEEPEST_SAMPLE = 4;

  private final MemberTypes members;

  /** A type cannot say which keys a row has, so each one that is made for a row remembers it. */
  private final IdentityHashMap<JavaType, Object> samples = new IdentityHashMap<>();

  ValueMeanings(MemberTypes members) {
    this.members = members;
  }

  /** Guesses a value's type. A collection's elements are taken to be like its first. */
  @Nullable JavaType typeOf(Object value) {
    return typeOf(value, 0);
  }

  private @Nullable JavaType typeOf(Object value, int depth) {
    if (value instanceof Environment || (value instanceof Map && isJdks(value))) {
      JavaType type = JavaType.of(Map.class);
      samples.put(type, value);
      return type;
    } else if (value instanceof Vector vector) {
      return Types.vectorOf(typeOfFirst(vector, depth));
    } else if ((value instanceof List || value instanceof Set) && isJdks(value)) {
      JavaType vector = Types.vectorOf(typeOfFirst((Iterable<?>) value, depth));
      return new JavaType(value instanceof List ? List.class : Set.class, vector.arguments());
    }
    return value instanceof String ? JavaType.of(String.class) : members.typeOf(value);
  }

  private @Nullable JavaType typeOfFirst(Iterable<?> elements, int depth) {
    Object first;
    try {
      Iterator<?> each = elements.iterator();
      first = depth < DEEPEST_SAMPLE && each.hasNext() ? each.next() : null;
    } catch (RuntimeException unreadable) {
      // The host may be changing it, or it may be the JDK's view of a collection that fails.
      return null;
    }
    return first == null ? null : typeOf(Values.fromJava(first), depth + 1);
  }

  /** Returns the keys of the row that a type was made for, or else the type's members. */
  List<Meaning> keysOf(@Nullable JavaType type) {
    Object sample = samples.get(type);
    return sample != null ? keysOfRow(sample) : JavaMeanings.membersOf(type, members);
  }

  private List<Meaning> keysOfRow(Object sample) {
    List<Meaning> keys = new ArrayList<>();
    Set<Object> seen = Sets.newIdentityHashSet();
    Deque<Object> pending = new ArrayDeque<>(List.of(sample));
    while (!pending.isEmpty()) {
      Object next = pending.pop();
      if (next instanceof Environment own && seen.add(own)) {
        addOwnKeys(own, keys);
        Lists.reverse(own.parents()).forEach(pending::push);
      } else if (next instanceof Map<?, ?> map && isJdks(map)) {
        addKeys(map, keys);
      }
    }
    return keys;
  }

  private void addOwnKeys(Environment environment, List<Meaning> keys) {
    List<String> names = environment.ownKeys();
    for (int i = 0; i < names.size() && keys.size() < MOST_KEYS; i++) {
      Object content = environment.ownContent(i);
      // A cell's link may read a file or a property.
      Object value = content instanceof Cell cell ? cell.held() : content;
      keys.add(describe(NameKind.KEY, names.get(i), value, ""));
    }
  }

  private void addKeys(Map<?, ?> map, List<Meaning> keys) {
    for (Map.Entry<?, ?> entry : firstEntries(map)) {
      Object key = entry.getKey() instanceof Enum<?> constant ? constant.name() : entry.getKey();
      if (key instanceof String || key instanceof Integer || key instanceof Long) {
        keys.add(describe(NameKind.KEY, key.toString(), Values.fromJava(entry.getValue()), ""));
      }
    }
  }

  private static List<Map.Entry<?, ?>> firstEntries(Map<?, ?> map) {
    List<Map.Entry<?, ?>> entries = new ArrayList<>();
    try {
      for (Map.Entry<?, ?> entry : Iterables.limit(map.entrySet(), MOST_KEYS)) {
        entries.add(Maps.immutableEntry(entry.getKey(), entry.getValue()));
      }
    } catch (RuntimeException ignored) {
      // As for a list, the keys that could be read will do.
    }
    return entries;
  }

  /** Describes a variable or a key. {@code description} is the host's, or empty. */
  Meaning describe(NameKind kind, String name, Object value, String description) {
    if (value instanceof Closure closure && !closure.code().isLibrary()) {
      Location at = closure.code().location();
      Source text = Source.of(at.text());
      List<Line> lines = TolerantParser.parse(ClosedTokens.of(text), Limits.defaults());
      List<Clause> clauses = lines.isEmpty() ? List.of() : clausesOf(lines.get(0));
      return Meaning.ofFunction(NameKind.COMMAND, name, clauses, at).definedAt(at);
    } else if (value instanceof Command command && !(value instanceof OfferedClass)) {
      return JavaMeanings.ofCommand(name, command, description);
    }
    Meaning meaning =
        JavaMeanings.startsWithUsage(description)
            ? Meaning.ofHelp(kind, name, description)
            : Meaning.ofValue(kind, name, shownType(value), description);
    return meaning.withType(typeOf(value));
  }

  /** Names a type as scripts know it. */
  String shown(@Nullable JavaType type) {
    if (type == null) {
      return "";
    }
    return samples.containsKey(type) ? "environment" : MemberTypes.shown(type);
  }

  private String shownType(Object value) {
    if (value instanceof PerRealm) {
      return "channel";
    } else if (value.getClass().isSynthetic() || value.getClass().isAnonymousClass()) {
      return "object";
    }
    JavaType type = members.typeOf(value);
    return type == null ? Values.typeName(value) : shown(type);
  }

  private static List<Clause> clausesOf(Line line) {
    if (line instanceof Line.Definition definition) {
      return List.of(definition.clause());
    }
    Expr value =
        line instanceof Line.Assignment assignment
            ? assignment.values().get(0)
            : line instanceof Line.Output output ? output.value() : null;
    return value instanceof Expr.Lambda lambda ? lambda.clauses() : List.of();
  }

  private static boolean isJdks(Object value) {
    return value.getClass().getName().startsWith("java.util.");
  }
}
