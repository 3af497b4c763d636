package dev.magritte.interpreter;

import dev.magritte.runtime.Host;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.limit.Unmeasured;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one piece of compiled code takes for granted. The host and the commands are checked before
 * it runs. Anything else is checked as it runs, and each wrong guess is a {@linkplain #miss miss}.
 */
public final class Guesses implements Unmeasured {
  /** Code is thrown away after this many misses. By then the interpreter has seen what changed. */
  public static final int MOST_MISSES = 8;

  /** Code that has been thrown away this often is compiled without any guess. */
  private static final int LAST_GENERATION = 8;

  private final int generation;
  private final Map<String, Object> commands = new HashMap<>();
  private @Nullable Host host;

  /** Threads may lose each other's counts, which only delays a new compilation. */
  private int misses;

  /** Takes the guesses of the code that this replaces, if it replaces any. */
  Guesses(@Nullable Guesses earlier) {
    this.generation = earlier == null ? 0 : earlier.generation + 1;
  }

  /** Returns how often the code has been compiled before. */
  public int generation() {
    return generation;
  }

  public boolean areAllowed() {
    return generation < LAST_GENERATION;
  }

  public void assumeHost(Host assumed) {
    host = assumed;
  }

  /** Assumes that a bareword's link is this command of the host or the library. */
  public void assumeCommand(String name, Object command) {
    commands.put(name, command);
  }

  public void miss() {
    if (misses < MOST_MISSES && areAllowed()) {
      misses++;
    }
  }

  boolean areStale() {
    return misses >= MOST_MISSES;
  }

  public boolean holdIn(Realm realm) {
    return host == null || host == realm.host();
  }

  boolean assumeCommands() {
    return !commands.isEmpty();
  }

  boolean commandsHoldFor(Unit unit) {
    for (Map.Entry<String, Object> assumed : commands.entrySet()) {
      if (unit.link(assumed.getKey()) != assumed.getValue()) {
        return false;
      }
    }
    return true;
  }
}
