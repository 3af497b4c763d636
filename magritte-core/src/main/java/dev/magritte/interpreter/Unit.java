package dev.magritte.interpreter;

import dev.magritte.runtime.Callee;
import dev.magritte.runtime.Hook;
import dev.magritte.runtime.Names;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.Variables;
import dev.magritte.value.Cell;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A program at home in a realm: its top-level variables, and what its command names mean there. */
public final class Unit {
  private final Program program;
  private final Realm realm;
  private final Variables file;
  private final @Nullable Object[] links;
  private int linksVersion;
  private int hookFreeVersion = -1;

  Unit(Program program, Realm realm, Variables file) {
    this.program = program;
    this.realm = realm;
    this.file = file;
    this.links = new Object[program.commandNames()];
  }

  public Program program() {
    return program;
  }

  public Realm realm() {
    return realm;
  }

  public Variables file() {
    return file;
  }

  /** Looks a command's name up in the top level, the context, the host and the library. */
  public @Nullable Object command(Realm running, int index, String name) {
    Object link = running == realm ? cachedLink(index, name) : link(running, name);
    return link instanceof Cell cell ? cell.get() : link;
  }

  /** Tells whether the top level, the context or the host has an {@code on-stage}. */
  boolean hasStageHook(Realm running) {
    if (running == realm && hookFreeVersion == realm.namesVersion()) {
      return false;
    }
    boolean found = Names.global(running, file, Hook.STAGE.variable()) != null;
    if (running == realm && !found) {
      hookFreeVersion = realm.namesVersion();
    }
    return found;
  }

  private @Nullable Object cachedLink(int index, String name) {
    if (linksVersion != realm.namesVersion()) {
      if (linksVersion != 0) {
        Arrays.fill(links, null);
      }
      linksVersion = realm.namesVersion();
    }
    Object link = links[index];
    if (link == null) {
      link = link(realm, name);
      links[index] = link;
    }
    return link;
  }

  private @Nullable Object link(Realm running, String name) {
    Cell variable = Names.commandCell(running, file, name);
    if (variable != null && Callee.isCallable(running, variable.get())) {
      return variable;
    }
    // Hosts bind data under names such as `count` and `log`, which must not break those commands.
    Object provided = running.provided(name);
    return provided != null ? provided : variable;
  }
}
