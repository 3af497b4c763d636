package dev.magritte.runtime;

import dev.magritte.value.Cell;
import dev.magritte.value.Crash;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the variables that the text alone does not settle. */
public final class Names {
  private Names() {}

  /** Returns {@code $name} for code whose file has the top level {@code file}, or null. */
  public static @Nullable Object dynamic(Proc p, Variables file, String name) {
    Object content = amongCallers(p, name);
    return content != null ? Cell.valueOf(content) : global(p, file, name);
  }

  /** Returns {@code $name} as the innermost script code of {@code p} would see it, or null. */
  public static @Nullable Object dynamic(Proc p, String name) {
    return dynamic(p, file(p), name);
  }

  /** Returns a variable of the running code or its callers (a value or a cell), or null. */
  public static @Nullable Object amongCallers(Proc p, String name) {
    Frame top = p.top();
    Site site = top.site();
    Object content = site == null ? null : site.find(name, top.slots());
    for (Trail at = top.inherited(); content == null && at != Trail.EMPTY; at = at.rest) {
      content = at.site.find(name, at.slots);
    }
    return content;
  }

  /** Returns the variable that {@code $name = …} changes, or null. */
  public static @Nullable Cell dynamicCell(Proc p, Variables file, String name) {
    for (Trail at = p.trail(); at != Trail.EMPTY; at = at.rest) {
      int slot = at.site.slotOf(name);
      if (slot >= 0) {
        return Cell.share(at.slots, slot);
      }
      if (at.site.find(name, at.slots) instanceof Cell captured) {
        return captured;
      }
    }
    return globalCell(p.realm(), file, name);
  }

  /** As the other {@code global}, but gives a script that starts again what it read before. */
  public static @Nullable Object global(Proc p, Variables file, String name) {
    Readings earlier = p.payer.readings;
    Object repeated = earlier == null ? null : earlier.repeatVariable(name);
    return repeated != null ? repeated : global(p.realm(), file, name);
  }

  /** Looks in a file's top level, the context, the host and the library. */
  public static @Nullable Object global(Realm realm, Variables file, String name) {
    Object value = file.value(name);
    if (value == null && file != realm.variables()) {
      value = realm.variables().value(name);
    }
    return value != null ? value : realm.provided(name);
  }

  /** Looks for a command's name in a file's top level and the context. */
  public static @Nullable Cell commandCell(Realm realm, Variables file, String name) {
    Cell cell = file.commandCell(name);
    return cell != null || file == realm.variables() ? cell : realm.variables().commandCell(name);
  }

  /** Looks in a file's top level and the context. */
  public static @Nullable Cell topLevelCell(Realm realm, Variables file, String name) {
    Cell cell = file.cell(name);
    return cell != null || file == realm.variables() ? cell : realm.variables().cell(name);
  }

  /** As {@link #global}, for a variable; the host's and the library's refuse to be changed. */
  public static @Nullable Cell globalCell(Realm realm, Variables file, String name) {
    Cell cell = topLevelCell(realm, file, name);
    Object provided = cell == null ? realm.provided(name) : null;
    if (provided != null) {
      cell = new Cell(provided);
      cell.link(new Constant(name));
    }
    return cell;
  }

  /** Returns the top level of the file that the innermost script code of {@code p} is in. */
  public static Variables file(Proc p) {
    Frame top = p.top();
    Site site = top.site();
    if (site != null) {
      return site.file(top.slots());
    }
    Trail trail = top.inherited();
    return trail == Trail.EMPTY ? p.realm().variables() : trail.site.file(trail.slots);
  }

  /** Returns "; did you mean 'x'?" if a name that {@code p} can see is like this one, else "". */
  public static String suggestion(Proc p, String name) {
    Set<String> known = new LinkedHashSet<>();
    for (Trail at = p.trail(); at != Trail.EMPTY; at = at.rest) {
      at.site.listNames(known);
    }
    known.addAll(file(p).names());
    known.addAll(p.realm().variables().names());
    known.addAll(p.realm().host().names());
    return suggestion(name, known);
  }

  /** Returns "; did you mean 'x'?" if one of {@code known} is like {@code name}, else "". */
  public static String suggestion(String name, Collection<String> known) {
    String nearest = Spelling.nearest(name, known);
    return nearest == null ? "" : "; did you mean '" + nearest + "'?";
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
