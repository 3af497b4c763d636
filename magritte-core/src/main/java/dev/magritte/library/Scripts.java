package dev.magritte.library;

import dev.magritte.common.Limits;
import dev.magritte.common.Source;
import dev.magritte.compiler.Compiler;
import dev.magritte.interpreter.Program;
import dev.magritte.macro.Expander;
import dev.magritte.macro.MacroHost;
import dev.magritte.macro.Macros;
import dev.magritte.runtime.Detour;
import dev.magritte.runtime.Proc;
import dev.magritte.syntax.Line;
import dev.magritte.syntax.Parser;
import dev.magritte.system.Grants;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads scripts with their macros, which need the library. */
public final class Scripts {
  private Scripts() {}

  /** Compiles a script for a running process, which can be stopped while macros expand. */
  static Program compileFor(Proc p, Source source) {
    return Detour.take(
        p, detour -> Compiler.compile(source, parse(source, p.limits(), null, detour)));
  }

  /**
   * Returns a script's syntax tree, with its macros expanded. It may use {@code macros}, and adds
   * those of its top level to them.
   */
  public static List<Line> parse(Source source, Limits limits, @Nullable Macros macros) {
    return parse(source, limits, macros, null);
  }

  private static List<Line> parse(
      Source source, Limits limits, @Nullable Macros macros, @Nullable Detour detour) {
    if (source.text().indexOf('@') < 0) {
      return Parser.parse(source, limits);
    }
    return Expander.parse(
        source,
        limits,
        () ->
            new MacroHost(
                limits, Library::find, Library.names(), new Grants.Builder().build(), detour),
        macros == null ? new Macros() : macros);
  }
}
