package dev.magritte.library.parallel;

import dev.magritte.interpreter.Closure;
import dev.magritte.interpreter.FunctionCode;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.call.Hook;
import dev.magritte.runtime.call.Names;
import dev.magritte.runtime.call.Provider;
import dev.magritte.runtime.scope.Name;
import dev.magritte.runtime.scope.Site;
import dev.magritte.runtime.scope.Trail;
import dev.magritte.runtime.scope.Variables;
import dev.magritte.value.Cell;
import dev.magritte.value.Nil;
import dev.magritte.value.Vector;
import dev.magritte.value.Work;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringTokenizer;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The variables that a fan's command may look up by name, frozen.
 *
 * <p>A host's map cannot be listed, and a variable that the command does not use may be large. So
 * it takes at the start only what is named in the text of a function that it has met. The owner is
 * asked for any other name when a worker first needs it.
 */
final class Snapshot {
  private static final String BETWEEN_NAMES = " \t\r\n()[]{}|&;<>=!$%'\"\\,+*/:";
  private static final Cell ABSENT = new Cell(Nil.NIL);

  /** The variables of the fan's callers, or of one top level. */
  final class Scope {
    private final Map<String, Cell> taken = new ConcurrentHashMap<>();
    private final Function<String, @Nullable Object> source;

    private Scope(Function<String, @Nullable Object> source) {
      this.source = source;
    }

    /** Returns a frozen variable, or null. It is for a worker's thread. */
    @Nullable Cell find(String name) {
      Cell cell = taken.get(name);
      cell = cell != null ? cell : owner.ask(() -> completed(take(name)));
      return cell == ABSENT ? null : cell;
    }

    private Cell take(String name) {
      Cell cell = taken.get(name);
      if (cell == null) {
        Object value = source.apply(name);
        cell = value == null ? ABSENT : freezing.freeze(value);
        taken.put(name, cell);
      }
      return cell;
    }
  }

  private record FileCode(Variables file, FunctionCode code) {}

  /** The calls that led to the fan, innermost first. */
  final List<Site> calls;

  final Set<String> callersNames = new HashSet<>();
  final Scope callers;
  final Variables file;

  /** The command and its leading arguments, as a vector. */
  final Cell command;

  private final Owner owner;
  private final Map<Variables, Scope> topLevels = new ConcurrentHashMap<>();
  private final Set<FileCode> met = new HashSet<>();
  private final ArrayDeque<FileCode> unread = new ArrayDeque<>();
  private final Freezing freezing;

  Snapshot(Proc p, Owner owner, Object[] words) {
    Trail trail = p.trail();
    this.owner = owner;
    this.freezing = new Freezing(owner.mark(), this::meet);
    this.calls = trail.calls();
    this.file = Names.file(p);
    for (Trail at = trail; at != Trail.EMPTY; at = at.rest()) {
      at.site().listNames(callersNames);
    }
    this.callers = new Scope(name -> valueIn(trail, name));
    this.command = freezing.freeze(Vector.of(words));
    for (Object word : words) {
      if (word instanceof String name) {
        take(file, name);
      }
    }
    completed(command);
  }

  private static @Nullable Object valueIn(Trail trail, String name) {
    Object content = trail.find(Name.of(name));
    return content == null ? null : Cell.valueOf(content);
  }

  /** Returns the variables of a top level of the owner's. Any thread may call. */
  Scope topLevel(Variables variables) {
    return topLevels.computeIfAbsent(variables, key -> new Scope(name -> valueAt(key, name)));
  }

  /** The engine's own collections are frozen too, and hide the originals. */
  private @Nullable Object valueAt(Variables variables, String name) {
    Object value = variables.value(name);
    if (value != null || variables != owner.realm.variables()) {
      return value;
    }
    Object registered = Provider.of(owner.realm).registered(name);
    return registered != null && Copying.isNeededFor(registered) ? registered : null;
  }

  /** Freezes a value of the input as it is now. */
  Cell freezeInput(Object value) {
    return completed(new Freezing(owner.mark(), this::meet).freeze(value));
  }

  /** Returns all that the workers share, which counts as the owner's memory. */
  List<Object> shared() {
    List<Object> cells = new ArrayList<>(callers.taken.values());
    topLevels.values().forEach(scope -> cells.addAll(scope.taken.values()));
    cells.add(command);
    return cells;
  }

  private void meet(Closure function) {
    FileCode code = new FileCode(function.unit().file(), function.code());
    if (met.add(code)) {
      unread.add(code);
    }
  }

  /** Takes the variables that the functions in a frozen value name. */
  private Cell completed(Cell frozen) {
    for (FileCode next = unread.poll(); next != null; next = unread.poll()) {
      String text = Objects.requireNonNull(next.code().origin()).text();
      Work.spend(text.length());
      for (StringTokenizer words = new StringTokenizer(text, BETWEEN_NAMES);
          words.hasMoreTokens(); ) {
        take(next.file(), words.nextToken());
      }
      for (Hook hook : Hook.values()) {
        take(next.file(), hook.variable());
      }
    }
    return frozen;
  }

  private void take(Variables variables, String name) {
    if (callersNames.contains(name)) {
      callers.take(name);
    }
    if (topLevel(variables).take(name) == ABSENT) {
      topLevel(owner.realm.variables()).take(name);
    }
  }
}
