package dev.magritte.runtime.call;

import dev.magritte.diagnostics.Spelling;
import dev.magritte.runtime.PerRealm;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.scope.Name;
import dev.magritte.runtime.scope.Trail;
import dev.magritte.runtime.scope.Variables;
import dev.magritte.value.Cell;
import dev.magritte.value.Crash;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The one definition of lookup, for the names that the text alone does not settle.
 *
 * <p>A lookup that takes a {@link CallState} also returns null if a caller without a frame might
 * have the name. The caller then suspends, and looks again.
 */
public final class Names {
  private static final int FILE_OF_CONTEXT = CallState.FILE_OF_FRAMES + 1;
  private static final PerRealm<List<Variables>> MODULES = new ModuleList();

  private Names() {}

  // Variables

  /** Returns {@code $name} for code whose file has the top level {@code file}, or null. */
  public static @Nullable Object dynamic(Proc p, long state, Variables file, Name name) {
    if (name.mayBeIn(state)) {
      return null;
    }
    Object content = p.variable(name);
    return content != null ? Cell.valueOf(content) : global(p.realm(), file, name.text());
  }

  /** Returns {@code $name} as the innermost script code of {@code p} would see it, or null. */
  public static @Nullable Object dynamic(Proc p, String name) {
    return dynamic(p, CallState.NO_ROOM, file(p), Name.of(name));
  }

  /** Returns the variable that {@code $name = …} changes, or null. */
  public static @Nullable Cell dynamicCell(Proc p, Variables file, String name) {
    for (Trail at = p.trail(); at != Trail.EMPTY; at = at.rest()) {
      int slot = at.site().slotOf(name);
      if (slot >= 0) {
        return Cell.share(at.slots(), slot);
      }
      if (at.site().find(name, at.slots()) instanceof Cell captured) {
        return captured;
      }
    }
    return globalCell(p.realm(), file, name);
  }

  /** Looks in a file's top level, the context, the host and the library. */
  public static @Nullable Object global(Realm realm, Variables file, String name) {
    Object value = topLevel(realm, file, name);
    return value != null ? value : provided(realm, name);
  }

  /** Looks in a file's top level and the context. */
  static @Nullable Object topLevel(Realm realm, Variables file, String name) {
    Object value = file.value(name);
    return value != null || file == realm.variables() ? value : realm.variables().value(name);
  }

  /** As {@link #topLevel}, for the variable. */
  public static @Nullable Cell topLevelCell(Realm realm, Variables file, String name) {
    Cell cell = file.cell(name);
    return cell != null || file == realm.variables() ? cell : realm.variables().cell(name);
  }

  /** As {@link #global}, for a variable; the host's and the library's refuse to be changed. */
  public static @Nullable Cell globalCell(Realm realm, Variables file, String name) {
    Cell cell = topLevelCell(realm, file, name);
    Object provided = cell == null ? provided(realm, name) : null;
    if (provided != null) {
      cell = new Cell(provided);
      cell.link(new Constant(name));
    }
    return cell;
  }

  /** Returns what the host or the library has under a name. */
  public static @Nullable Object provided(Realm realm, String name) {
    Object found = Provider.of(realm).find(name);
    return found instanceof PerRealm<?> maker ? realm.part(maker) : found;
  }

  // Commands

  /** Returns what a string that is called stands for, or null: it looks where {@code $} does. */
  static @Nullable Object called(Proc p, long state, String name) {
    Variables file = file(p, CallState.file(state));
    return file == null ? null : dynamic(p, state, file, Name.of(name));
  }

  /**
   * Looks a bareword up in a file's top level, the context, the host and the library. The answer
   * holds until the realm's names change, and {@link #command} finishes the lookup from it.
   */
  public static @Nullable Object link(Realm realm, Variables file, String name) {
    Cell variable = hidingVariable(realm, file, name);
    if (variable != null && Callee.isCallable(realm, variable.get())) {
      return variable;
    }
    // Hosts bind data under names such as `count` and `log`, which must not break those commands.
    Object provided = provided(realm, name);
    if (provided == null) {
      return variable;
    }
    return Provider.of(realm).yieldsToCallers(name) ? new Yielding(provided) : provided;
  }

  /** Returns the variable of a file's top level or of the context that has a command's name. */
  public static @Nullable Cell hidingVariable(Realm realm, Variables file, String name) {
    Cell cell = file.commandCell(name);
    return cell != null || file == realm.variables() ? cell : realm.variables().commandCell(name);
  }

  /** Returns what a bareword means, given its {@link #link}; or null, if only programs are left. */
  public static @Nullable Object command(Proc p, long state, @Nullable Object link, Name name) {
    if (link instanceof Cell variable) {
      return variable.get();
    } else if (link != null && !(link instanceof Yielding)) {
      return link;
    } else if (name.mayBeIn(state)) {
      return null;
    }
    Object content = p.variable(name);
    Object lent = content == null ? null : Cell.valueOf(content);
    if (link instanceof Yielding later && (lent == null || !Callee.isCallable(p.realm(), lent))) {
      return later.command();
    }
    return lent;
  }

  // Files

  /** Returns the top level of the file that the innermost script code of {@code p} is in. */
  public static Variables file(Proc p) {
    Variables file = p.file();
    return file != null ? file : p.realm().variables();
  }

  /** Returns the number by which a {@link CallState} refers to a file. */
  public static int fileNumber(Realm realm, Variables file) {
    if (file == realm.variables()) {
      return FILE_OF_CONTEXT;
    }
    List<Variables> modules = realm.part(MODULES);
    int index = modules.indexOf(file);
    // The top levels that `eval` makes come and go, and must not be kept.
    if (index < 0 && !file.isInner() && FILE_OF_CONTEXT + modules.size() < CallState.FILE_UNKNOWN) {
      index = modules.size();
      modules.add(file);
    }
    return index < 0 ? CallState.FILE_UNKNOWN : FILE_OF_CONTEXT + 1 + index;
  }

  private static @Nullable Variables file(Proc p, int number) {
    if (number <= CallState.FILE_OF_FRAMES) {
      return file(p);
    } else if (number == FILE_OF_CONTEXT) {
      return p.realm().variables();
    }
    List<Variables> modules = p.realm().part(MODULES);
    int index = number - FILE_OF_CONTEXT - 1;
    return number != CallState.FILE_UNKNOWN && index < modules.size() ? modules.get(index) : null;
  }

  /** Returns "; did you mean 'x'?" if a name that {@code p} can see is like this one, else "". */
  public static String suggestion(Proc p, String name) {
    Set<String> known = new LinkedHashSet<>();
    for (Trail at = p.trail(); at != Trail.EMPTY; at = at.rest()) {
      at.site().listNames(known);
    }
    known.addAll(file(p).names());
    known.addAll(p.realm().variables().names());
    known.addAll(Provider.of(p.realm()).names());
    return Spelling.suggestion(name, known);
  }

  /** The link to a command that {@linkplain Provider#yieldsToCallers yields to callers}. */
  private record Yielding(Object command) {}

  private static final class ModuleList implements PerRealm<List<Variables>> {
    @Override
    public List<Variables> make(Realm realm) {
      return new ArrayList<>();
    }
  }

  private record Constant(String name) implements Cell.Link {
    @Override
    public Object read(Object held) {
      return held;
    }

    @Override
    public void write(Object value) {
      throw new Crash(
          "'%s' is the host's or the library's and cannot be changed; '%s = …' makes your own"
              .formatted(name, name));
    }
  }
}
