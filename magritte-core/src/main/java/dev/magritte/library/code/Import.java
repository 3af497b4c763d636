package dev.magritte.library.code;

import dev.magritte.common.Location;
import dev.magritte.common.MagritteException;
import dev.magritte.common.Source;
import dev.magritte.interpreter.Program;
import dev.magritte.library.code.Modules.Load;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Redirect;
import dev.magritte.runtime.Signal;
import dev.magritte.runtime.call.Blocking;
import dev.magritte.runtime.call.Catalog;
import dev.magritte.runtime.channel.Capture;
import dev.magritte.runtime.channel.NullChannel;
import dev.magritte.runtime.scope.Variables;
import dev.magritte.system.io.OsText;
import dev.magritte.system.module.ModuleSearch;
import dev.magritte.system.module.ModuleSearch.Found;
import dev.magritte.value.Cell;
import dev.magritte.value.Crash;
import dev.magritte.value.Environment;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code import PATH}: finds a module, runs it unless it has been run, and outputs its names. */
final class Import extends Frame {
  private final Modules modules;
  private final ModuleSearch search;
  private final List<Load> heldUp;
  private final Catalog library;
  private @Nullable Load load;

  /** The module's top level, while it is this frame that runs it. */
  private @Nullable Variables variables;

  private boolean ended;

  private Import(Modules modules, ModuleSearch search, List<Load> heldUp, Catalog library) {
    this.library = library;
    this.modules = modules;
    this.search = search;
    this.heldUp = heldUp;
  }

  static void start(Proc p, Object path, Catalog library) {
    Modules modules = p.realm().part(Modules.OF_REALM);
    Location at = p.location();
    Source importer = at == null ? null : at.source();
    ModuleSearch search =
        new ModuleSearch(p, OsText.name(p, path), importer, modules.homeOf(importer));
    p.push(new Import(modules, search, modules.heldUpBy(p, importer), library));
  }

  @Override
  protected void run(Proc p) {
    if (ended) {
      p.pop();
    } else if (load == null) {
      join(p);
    } else if (variables != null) {
      if (p.discardStatus()) {
        modules.end(load, exports(variables));
        variables = null;
      }
    } else if (load.done.awaitClose(p)) {
      Environment exports = load.exports;
      stopWaiting();
      // If another process's attempt has failed, this one makes its own.
      if (exports != null) {
        ended = true;
        p.finish(exports);
      }
    }
  }

  @Override
  protected void unwind(Proc p, Signal signal) {
    if (load != null && variables != null) {
      modules.end(load, null);
    }
    stopWaiting();
    p.pop();
  }

  private void join(Proc p) {
    Found found = modules.answers.get(search.question());
    if (found == null) {
      p.push(searching());
      return;
    }
    Load joined = modules.loadOf(found);
    if (joined == null) {
      joined = modules.begin(p, found);
      variables = new Variables(null);
    } else {
      refuseCycle(joined);
    }
    load = joined;
    for (Load waiting : heldUp) {
      waiting.needs.add(joined);
    }
    if (variables != null) {
      Program program = compile(p, found.source());
      // What the top level outputs must neither be lost nor be taken for the module.
      Redirect.enter(p, NullChannel.of(p.realm()), Capture.outerOutput(p));
      p.push(program.frame(p.realm(), variables));
    }
  }

  private Frame searching() {
    return new Blocking<Found>("for a module's text") {
      @Override
      protected Found work() {
        return search.find();
      }

      @Override
      protected void then(Proc p, Found found) {
        modules.answers.put(search.question(), found);
      }
    };
  }

  private void refuseCycle(Load wanted) {
    List<Load> chain = Modules.chain(wanted, heldUp);
    if (!chain.isEmpty()) {
      StringBuilder cycle = new StringBuilder("modules import each other in a cycle: ");
      for (Load member : chain) {
        cycle.append(member.found.source().name()).append(" -> ");
      }
      throw new Crash(cycle + wanted.found.source().name());
    }
  }

  private void stopWaiting() {
    for (Load waiting : heldUp) {
      waiting.needs.remove(load);
    }
    load = null;
  }

  private Program compile(Proc p, Source source) {
    try {
      return Scripts.compileFor(p, source, library);
    } catch (MagritteException error) {
      throw new Crash(error.reason(), error.location(), null);
    }
  }

  private static Environment exports(Variables variables) {
    Environment exports = new Environment();
    for (String name : variables.names()) {
      Cell cell = variables.cell(name);
      if (cell != null && !name.startsWith("_")) {
        exports.define(name, cell);
      }
    }
    return exports;
  }
}
