package dev.magritte.library.code;

import dev.magritte.analysis.slip.Slips;
import dev.magritte.common.Limits;
import dev.magritte.common.Source;
import dev.magritte.compiler.Compiler;
import dev.magritte.interpreter.Program;
import dev.magritte.macro.Expander;
import dev.magritte.macro.MacroHost;
import dev.magritte.macro.Macros;
import dev.magritte.macro.WaitingScript;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.call.Catalog;
import dev.magritte.runtime.call.Provider;
import dev.magritte.syntax.Line;
import dev.magritte.syntax.Parser;
import dev.magritte.system.GrantedSystem;
import dev.magritte.system.grants.Grants;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads scripts with their macros, which need the library. */
public final class Scripts {
  private Scripts() {}

  /** Compiles a script for a running process, which can be stopped while macros expand. */
  static Program compileFor(Proc p, Source source, Catalog library) {
    return WaitingScript.during(
        p,
        waiting -> {
          List<Line> lines = parse(source, p.limits(), library, null, waiting);
          Provider.of(p.realm()).warnings().beforeRunning(Slips.in(lines, library));
          return Compiler.compile(source, lines, library);
        });
  }

  /**
   * Returns a script's syntax tree, with its macros expanded. It may use {@code macros}, and adds
   * those of its top level to them.
   */
  public static List<Line> parse(
      Source source, Limits limits, Catalog library, @Nullable Macros macros) {
    return parse(source, limits, library, macros, null);
  }

  private static List<Line> parse(
      Source source,
      Limits limits,
      Catalog library,
      @Nullable Macros macros,
      @Nullable WaitingScript waiting) {
    if (source.text().indexOf('@') < 0) {
      return Parser.parse(source, limits);
    }
    return Expander.parse(
        source,
        limits,
        () ->
            new MacroHost(
                limits, library, new GrantedSystem(new Grants.Builder().build()), waiting),
        macros == null ? new Macros() : macros);
  }
}
