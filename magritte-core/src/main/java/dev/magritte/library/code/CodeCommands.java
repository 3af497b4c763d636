package dev.magritte.library.code;

import dev.magritte.common.Location;
import dev.magritte.common.MagritteException;
import dev.magritte.common.Source;
import dev.magritte.compiler.Compiler;
import dev.magritte.interpreter.Program;
import dev.magritte.macro.MacroHost;
import dev.magritte.repr.DataReader;
import dev.magritte.repr.Repr;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.call.Catalog;
import dev.magritte.runtime.call.Names;
import dev.magritte.runtime.call.Primitive;
import dev.magritte.runtime.call.Procedure;
import dev.magritte.runtime.call.Usage;
import dev.magritte.runtime.scope.Site;
import dev.magritte.runtime.scope.Variables;
import dev.magritte.syntax.Parser;
import dev.magritte.value.Crash;
import dev.magritte.value.OverLimit;
import dev.magritte.value.Values;
import dev.magritte.value.Work;
import org.jspecify.annotations.Nullable;

/** Values and code as text, deferred code, and modules. */
public final class CodeCommands {
  /** Each text adds sites of its own to the trail, which every {@code $name} searches. */
  private static final int MOST_EVAL_DEPTH = 500;

  private CodeCommands() {}

  public static @Nullable Object find(String name, Catalog library) {
    return switch (name) {
      case "repr" -> Primitive.unary(name, (p, value) -> Repr.of(value, p.realm(), library));
      case "read" -> Primitive.unary(name, (p, text) -> DataReader.read(text(text), p.limits()));
      case "eval" -> new Procedure(name, 1, 1, (p, args) -> eval(p, text(args[0]), library));
      case "import" -> new Procedure(name, 1, 1, (p, args) -> Import.start(p, args[0], library));
      case "lazy" -> Primitive.of(Usage.ofCaller(name, 0), (p, args) -> new Lazy(args));

      default -> null;
    };
  }

  private static String text(Object value) {
    if (value instanceof String text) {
      return text;
    }
    throw Values.expected("a string", value);
  }

  private static void eval(Proc p, String text, Catalog library) {
    int depth = 0;
    for (Site site : p.trail().calls()) {
      if (site.function() == null && ++depth > MOST_EVAL_DEPTH) {
        throw new OverLimit("eval depth", MOST_EVAL_DEPTH);
      }
    }
    Program program;
    try {
      program = compile(p, text, library);
    } catch (MagritteException e) {
      Location at = e.location();
      if (e.kind() == MagritteException.Kind.LIMIT
          || e.kind() == MagritteException.Kind.CANCELLED) {
        p.evaluation().stopLike(p, new MagritteException(e.kind(), e.reason(), p.location()));
        return;
      }
      throw new Crash((at == null ? "" : at + ": ") + e.reason());
    }
    p.push(program.frame(p.realm(), Variables.inside(Names.file(p))));
  }

  private static Program compile(Proc p, String text, Catalog library) {
    Source source = Source.of("<eval>", text);
    Work.spendOnItems(Math.min(text.length(), p.limits().sourceLength()));
    if (p.realm().host() instanceof MacroHost) {
      // Macros within macros would each get a new budget, and nest on the Java stack.
      return Compiler.compile(source, Parser.parse(source, p.limits()), library);
    }
    return Scripts.compileFor(p, source, library);
  }
}
