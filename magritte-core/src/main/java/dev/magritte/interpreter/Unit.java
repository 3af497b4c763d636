package dev.magritte.interpreter;

import dev.magritte.runtime.Realm;
import dev.magritte.runtime.call.Hook;
import dev.magritte.runtime.call.Names;
import dev.magritte.runtime.scope.Variables;
import org.jspecify.annotations.Nullable;

/** A program at home in a realm: its top-level variables, and what its command names mean there. */
public final class Unit {
  private final Program program;
  private final Realm realm;
  private final Variables file;
  private @Nullable Object @Nullable [] links;
  private int linksVersion;
  private int hookFreeVersion = -1;
  private int fileNumber;

  Unit(Program program, Realm realm, Variables file) {
    this.program = program;
    this.realm = realm;
    this.file = file;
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

  int fileNumber() {
    if (fileNumber == 0) {
      fileNumber = Names.fileNumber(realm, file);
    }
    return fileNumber;
  }

  /** Returns the {@linkplain Names#link link} of a bareword in its own realm. */
  public @Nullable Object link(String name) {
    return Names.link(realm, file, name);
  }

  /** Returns the link of the program's bareword with this index, for code in {@code running}. */
  public @Nullable Object link(Realm running, int index, String name) {
    if (running != realm) {
      return Names.link(running, file, name);
    }
    if (links == null || linksVersion != realm.namesVersion()) {
      links = new Object[program.commandNames()];
      linksVersion = realm.namesVersion();
    }
    @Nullable Object[] known = links;
    if (known[index] == null) {
      known[index] = link(name);
    }
    return known[index];
  }

  /** Tells whether the top level, the context or the host has an {@code on-stage}. */
  public boolean hasStageHook(Realm running) {
    if (running == realm && hookFreeVersion == realm.namesVersion()) {
      return false;
    }
    boolean found = Hook.STAGE.isGlobal(running, file);
    if (running == realm && !found) {
      hookFreeVersion = realm.namesVersion();
    }
    return found;
  }
}
