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
import dev.magritte.value.Vector;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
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

  /** As {@link #dynamic}, for the variable itself. */
  public static @Nullable Cell dynamicCell(Proc p, long state, Variables file, Name name) {
    if (name.mayBeIn(state)) {
      return null;
    }
    Cell lent = lentCell(p, name);
    return lent != null ? lent : globalCell(p.realm(), file, name.text());
  }

  /**
   * As {@link #dynamicCell}, for a loop that reads it until the realm's names change. The host's
   * map may gain the name meanwhile, without a word.
   */
  public static @Nullable Cell cellForLoop(Proc p, long state, Variables file, Name name) {
    Cell cell = dynamicCell(p, state, file, name);
    if (cell != null && cell.link() instanceof Constant && p.realm().variables().areInHostsMap()) {
      cell.link(new Fallback(p.realm(), file, name.text()));
    }
    return cell;
  }

  private static @Nullable Cell lentCell(Proc p, Name name) {
    Object content = p.variable(name);
    if (content == null || content instanceof Cell) {
      return (Cell) content;
    }
    Trail at = p.trail();
    while (at.site().slotOf(name.text()) < 0) {
      at = at.rest();
    }
    return Cell.share(at.slots(), at.site().slotOf(name.text()));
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
    return own(realm, Provider.of(realm).find(name));
  }

  private static @Nullable Object own(Realm realm, @Nullable Object found) {
    return found instanceof PerRealm<?> maker ? realm.part(maker) : found;
  }

  // Commands

  /**
   * Returns what a string that is called stands for, or null if only programs are left. It looks
   * where {@code $name} does, but passes over data as a bareword does.
   *
   * @param alone whether it has no arguments and is no stage, so that a boolean may be meant
   */
  static @Nullable Object called(Proc p, long state, Name name, boolean alone) {
    Variables file = file(p, CallState.file(state));
    if (file == null || name.mayBeIn(state)) {
      return null;
    }
    Object lent = p.variable(name);
    return lent != null
        ? Cell.valueOf(lent)
        : command(p, state, keptLink(p.realm(), file, name.text()), name, alone);
  }

  private static @Nullable Object keptLink(Realm realm, Variables file, String name) {
    Object link = file == realm.variables() ? realm.links().get(name) : null;
    if (link == null) {
      link = link(realm, file, name);
      if (link != null && file == realm.variables()) {
        realm.links().put(name, link);
      }
    }
    return link;
  }

  /**
   * Returns the variable or the command that {@link #called} would start from, or null. If it is or
   * holds a command, that is the answer.
   */
  public static @Nullable Object calledContent(Proc p, long state, Name name) {
    Variables file = file(p, CallState.file(state));
    if (file == null || name.mayBeIn(state)) {
      return null;
    }
    Object lent = lentCell(p, name);
    Object link = lent != null ? lent : link(p.realm(), file, name.text());
    if (link instanceof Candidates some) {
      return some.variable != null ? some.variable : command(p, state, link, name, false);
    }
    return link;
  }

  /**
   * Looks a bareword up in a file's top level, the context, the host and the library. The answer
   * holds until the realm's names change, and {@link #command} finishes the lookup from it. It is
   * the command itself if nothing else could be meant.
   */
  public static @Nullable Object link(Realm realm, Variables file, String name) {
    Cell variable = hidingVariable(realm, file, name);
    Provider provider = Provider.of(realm);
    Object registered = provider.registered(name);
    if (variable == null && registered instanceof Command) {
      return registered;
    }
    Object library = provider.library().apply(name);
    boolean yields = library != null && !provider.library().isOriginal(name);
    if (variable == null && registered == null && !yields) {
      return own(realm, library);
    }
    return new Candidates(variable, own(realm, registered), own(realm, library), yields);
  }

  /** Returns the variable of a file's top level or of the context that has a command's name. */
  public static @Nullable Cell hidingVariable(Realm realm, Variables file, String name) {
    Cell cell = file.commandCell(name);
    return cell != null || file == realm.variables() ? cell : realm.variables().commandCell(name);
  }

  /**
   * Returns what a bareword means, given its {@link #link}; or null, if only programs are left.
   *
   * @param alone whether it has no arguments and is no stage, so that a boolean may be meant
   */
  public static @Nullable Object command(
      Proc p, long state, @Nullable Object link, Name name, boolean alone) {
    if (link != null && !(link instanceof Candidates)) {
      return link;
    }
    Candidates some = link == null ? Candidates.NONE : (Candidates) link;
    Object value = some.variable == null ? null : some.variable.get();
    if (value != null && hidesCommand(p.realm(), value, alone)) {
      return value;
    } else if (some.registered != null && hidesCommand(p.realm(), some.registered, alone)) {
      return some.registered;
    } else if (some.library != null && !some.yields) {
      return some.library;
    } else if (name.mayBeIn(state)) {
      return null;
    }
    Object content = p.variable(name);
    Object lent = content == null || content == some.variable ? null : Cell.valueOf(content);
    return lent != null && (some.library == null || Callee.isCallable(p.realm(), lent))
        ? lent
        : some.library;
  }

  /** Hosts bind data under names such as `count` and `sort`, which must not choose what runs. */
  private static boolean hidesCommand(Realm realm, Object value, boolean alone) {
    if (value instanceof Command || value instanceof Vector) {
      return true;
    } else if (value instanceof Boolean) {
      return alone;
    }
    return Provider.of(realm).javaObjects().asCommand(value) != null;
  }

  /** Returns the data that a name stands for when no command and no program has it, or null. */
  static @Nullable Object data(Proc p, String name) {
    Cell variable = hidingVariable(p.realm(), file(p), name);
    return variable != null
        ? variable.get()
        : own(p.realm(), Provider.of(p.realm()).registered(name));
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

  /**
   * What a bareword may mean, where that is only settled at the call.
   *
   * @param yields whether the library's command is one that loses to a caller's function
   */
  private record Candidates(
      @Nullable Cell variable,
      @Nullable Object registered,
      @Nullable Object library,
      boolean yields) {
    static final Candidates NONE = new Candidates(null, null, null, false);
  }

  private static final class ModuleList implements PerRealm<List<Variables>> {
    @Override
    public List<Variables> make(Realm realm) {
      return new ArrayList<>();
    }
  }

  private record Fallback(Realm realm, Variables file, String name) implements Cell.Link {
    @Override
    public Object read(Object held) {
      return Objects.requireNonNullElse(topLevel(realm, file, name), held);
    }

    @Override
    public void write(Object value) {
      throw new IllegalStateException("a loop's cell is only read");
    }
  }

  private record Constant(String name) implements Cell.Link {
    @Override
    public void write(Object value) {
      throw new Crash(
          "'%s' is the host's or the library's and cannot be changed; '%s = …' makes your own"
              .formatted(name, name));
    }
  }
}
