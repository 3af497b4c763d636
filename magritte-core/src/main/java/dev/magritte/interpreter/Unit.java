package dev.magritte.interpreter;

import dev.magritte.runtime.Realm;
import dev.magritte.runtime.call.Hook;
import dev.magritte.runtime.call.Names;
import dev.magritte.runtime.scope.Variables;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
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

  /** The guesses whose commands held when the realm's names were at {@code checkedVersion}. */
  private @Nullable Set<Guesses> checked;

  private int checkedVersion;

  Unit(Program program, Realm realm, Variables file) {
    this.program = program;
    this.realm = realm;
    this.file = file;
  }

  /** Returns the same program at home in another realm. */
  public Unit movedTo(Realm other, Variables topLevel) {
    return new Unit(program, other, topLevel);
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

  /** Tells whether code with these guesses may run for this unit in {@code running}. */
  public boolean admits(Realm running, Guesses guesses) {
    if (running != realm) {
      return false;
    }
    boolean holds = guesses.holdIn(realm) && (!guesses.assumeCommands() || hasCommands(guesses));
    if (!holds) {
      guesses.miss();
    }
    return holds;
  }

  private boolean hasCommands(Guesses guesses) {
    if (checked == null || checkedVersion != realm.namesVersion()) {
      checked = Collections.newSetFromMap(new IdentityHashMap<>(4));
      checkedVersion = realm.namesVersion();
    }
    Set<Guesses> known = checked;
    return known.contains(guesses) || (guesses.commandsHoldFor(this) && known.add(guesses));
  }

  /** Tells whether no variable of the top level or the context has a command's name. */
  public boolean leavesAlone(String name) {
    return Names.hidingVariable(realm, file, name) == null;
  }

  public int fileNumber() {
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
