package dev.magritte.library.code;

import dev.magritte.common.Source;
import dev.magritte.runtime.Channel;
import dev.magritte.runtime.PerRealm;
import dev.magritte.runtime.Proc;
import dev.magritte.system.module.ModuleSearch.Found;
import dev.magritte.value.Environment;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The modules that a context has loaded, or is loading. */
final class Modules {
  static final PerRealm<Modules> OF_REALM = realm -> new Modules();

  /** One attempt to run a module. */
  static final class Load {
    final Found found;

    /** Closes when the attempt has ended, in any way. */
    final Channel done;

    /** The loads that this one is waiting for. */
    final List<Load> needs = new ArrayList<>();

    /** The process that runs it, until it has ended. */
    @Nullable Proc runner;

    @Nullable Environment exports;

    Load(Proc runner, Found found) {
      this.found = found;
      this.runner = runner;
      this.done = new Channel(runner.realm(), "the import of " + found.source().name());
    }
  }

  /** What earlier searches found, so that a second import touches no file. */
  final Map<Object, Found> answers = new HashMap<>();

  private final Map<Object, Load> byHome = new HashMap<>();
  private final IdentityHashMap<Source, Object> homes = new IdentityHashMap<>();

  /** Returns the home of a module's text, or null for a script's. */
  @Nullable Object homeOf(@Nullable Source source) {
    return homes.get(source);
  }

  @Nullable Load loadOf(Found found) {
    return byHome.get(found.home());
  }

  Load begin(Proc p, Found found) {
    Load load = new Load(p, found);
    byHome.put(found.home(), load);
    homes.put(found.source(), found.home());
    return load;
  }

  /** Ends a load. One that failed is forgotten, so that a mended file can be imported. */
  void end(Load load, @Nullable Environment exports) {
    load.runner = null;
    load.exports = exports;
    if (exports == null) {
      byHome.remove(load.found.home());
      answers.values().removeIf(found -> found.home().equals(load.found.home()));
    }
    load.done.close();
  }

  /** Returns the loads that cannot end while {@code p}, in the code of {@code source}, waits. */
  List<Load> heldUpBy(Proc p, @Nullable Source source) {
    Object home = homeOf(source);
    List<Load> held = new ArrayList<>();
    for (Load load : byHome.values()) {
      if (load.runner == p || (load.runner != null && load.found.home().equals(home))) {
        held.add(load);
      }
    }
    return held;
  }

  /** Returns the longest chain of waits from {@code start} to one of {@code held}, or none. */
  static List<Load> chain(Load start, List<Load> held) {
    return chain(start, held, new HashMap<>());
  }

  private static List<Load> chain(Load start, List<Load> held, Map<Load, List<Load>> known) {
    List<Load> chain = known.get(start);
    if (chain != null) {
      return chain;
    }
    List<Load> longest = List.of();
    for (Load needed : start.needs) {
      List<Load> rest = chain(needed, held, known);
      longest = rest.size() > longest.size() ? rest : longest;
    }
    chain = new ArrayList<>(longest);
    if (!chain.isEmpty() || held.contains(start)) {
      chain.add(0, start);
    }
    known.put(start, chain);
    return chain;
  }
}
