package dev.magritte.compiler;

import dev.magritte.common.Limits;
import dev.magritte.common.Location;
import dev.magritte.common.Source;
import dev.magritte.interpreter.Closure;
import dev.magritte.interpreter.Program;
import dev.magritte.runtime.call.Usage;
import dev.magritte.syntax.Line;
import dev.magritte.syntax.Parser;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The way in to the compiler. */
public final class Compiler {
  private Compiler() {}

  /** Compiles a text that defines one function, whose commands {@code library} must know. */
  public static Closure compileForLibrary(
      Source source, Usage usage, Function<String, @Nullable Object> library) {
    Definitions.Group group = Definitions.at(Parser.parse(source, Limits.defaults()), 0);
    Definitions.Function function = group.functions().get(0);
    return Closure.ofLibrary(
        FunctionCompiler.forLibrary(new FileScope(library, true), function, usage));
  }

  /** Compiles lines that have been parsed. Their operators are commands of {@code library}. */
  public static Program compile(
      Source source, List<Line> lines, Function<String, @Nullable Object> library) {
    FileScope file = new FileScope(library, false);
    Location start = new Location(source, 0, 0);
    return file.program(source, FunctionCompiler.topLevel(file, lines, start));
  }
}
