package dev.magritte.library;

import dev.magritte.common.Location;
import dev.magritte.common.MagritteException;
import dev.magritte.common.Source;
import dev.magritte.compiler.Compiler;
import dev.magritte.interpreter.Program;
import dev.magritte.macro.MacroHost;
import dev.magritte.repr.DataReader;
import dev.magritte.repr.Repr;
import dev.magritte.runtime.Builtin;
import dev.magritte.runtime.Caller;
import dev.magritte.runtime.Command;
import dev.magritte.runtime.Names;
import dev.magritte.runtime.Primitive;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Site;
import dev.magritte.runtime.Variables;
import dev.magritte.value.Crash;
import dev.magritte.value.Numbers;
import dev.magritte.value.OverLimit;
import dev.magritte.value.Values;
import dev.magritte.value.Work;

/** Values and code as text, and deferred code. */
final class CodeCommands {
  static final String NAMES = "repr read eval lazy as-double";

  /** Each text adds sites of its own to the trail, which every {@code $name} searches. */
  private static final int MOST_EVAL_DEPTH = 500;

  private CodeCommands() {}

  static Object make(String name) {
    return switch (name) {
      case "repr" ->
          Primitive.unary(name, (p, value) -> Repr.of(value, p.process().realm(), Library::find));
      case "read" -> Primitive.unary(name, (p, text) -> DataReader.read(text(text), p.limits()));
      case "eval" -> new Builtin(name, 1, 1, (p, args) -> eval(p, text(args[0])));
      case "lazy" -> Primitive.variadic(name, 1, Command.ANY, (p, args) -> new Lazy(args));
      case "as-double" -> Primitive.unary(name, CodeCommands::asDouble);
      default -> throw Library.unknown(name);
    };
  }

  private static String text(Object value) {
    if (value instanceof String text) {
      return text;
    }
    throw Values.expected("a string", value);
  }

  private static Object asDouble(Caller p, Object value) {
    return value instanceof String text
        ? DataReader.toDouble(text)
        : Double.valueOf(Numbers.of(value, p.limits()).doubleValue());
  }

  private static void eval(Proc p, String text) {
    int depth = 0;
    for (Site site : p.trail().calls()) {
      if (site.function() == null && ++depth > MOST_EVAL_DEPTH) {
        throw new OverLimit("eval depth", MOST_EVAL_DEPTH);
      }
    }
    Program program;
    try {
      program = compile(p, text);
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

  private static Program compile(Proc p, String text) {
    Source source = Source.of("<eval>", text);
    Work.spendOnItems(Math.min(text.length(), p.limits().sourceLength()));
    if (p.realm().host() instanceof MacroHost) {
      // Macros within macros would each get a new budget, and nest on the Java stack.
      return Compiler.compile(source, p.limits());
    }
    return Scripts.compileFor(p, source);
  }
}
