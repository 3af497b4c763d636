package dev.magritte.compiler;

import dev.magritte.common.Location;
import dev.magritte.interpreter.Block;
import dev.magritte.interpreter.FunctionCode;
import dev.magritte.interpreter.Matcher;
import dev.magritte.interpreter.Matchers;
import dev.magritte.interpreter.instruction.Operands;
import dev.magritte.jit.BytecodeTier;
import dev.magritte.runtime.call.Command;
import dev.magritte.runtime.call.Usage;
import dev.magritte.syntax.Clause;
import dev.magritte.syntax.Line;
import dev.magritte.syntax.Pattern;
import dev.magritte.syntax.Unparser;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Compiles functions: their clauses and patterns. */
final class FunctionCompiler {
  private record Written(List<Clause> clauses, Collection<String> freeNames)
      implements FunctionCode.Origin {
    @Override
    public String text() {
      return Unparser.lambda(clauses);
    }
  }

  private final FunctionScope scope;

  private FunctionCompiler(FunctionScope scope) {
    this.scope = scope;
  }

  static FunctionCode topLevel(FileScope file, List<Line> lines, Location at) {
    FunctionScope scope = new FunctionScope(file, null, newCode(null, at, null));
    Block body = LineCompiler.body(scope, lines, at);
    Matchers.Sequence none = new Matchers.Sequence(List.of(), -1);
    return scope.finish(List.of(new FunctionCode.Clause(none, body))).code();
  }

  static Operands.NewClosure closure(
      FunctionScope outer, String name, List<Clause> clauses, Location at) {
    FunctionCode code =
        newCode(name, at, outer.file.isLibrary() ? new Usage(name, 0, Command.ANY) : null);
    FunctionScope scope = new FunctionScope(outer.file, outer, code);
    code.writtenIn(outer.code(), new Written(clauses, scope.freeNames));
    return new FunctionCompiler(scope).compile(clauses);
  }

  static FunctionCode forLibrary(FileScope file, Definitions.Function function, Usage usage) {
    FunctionCode code = newCode(function.name(), function.at(), usage);
    FunctionScope scope = new FunctionScope(file, null, code);
    scope.bind(function.name(), FunctionCode.CLOSURE_SLOT);
    return new FunctionCompiler(scope).compile(function.clauses()).code();
  }

  private static FunctionCode newCode(@Nullable String name, Location at, @Nullable Usage usage) {
    return new FunctionCode(name, at, usage, BytecodeTier.INSTANCE);
  }

  private Operands.NewClosure compile(List<Clause> clauses) {
    List<FunctionCode.Clause> compiled = new ArrayList<>(clauses.size());
    for (Clause clause : clauses) {
      scope.reuseSlots();
      int mark = scope.open();
      Matchers.Sequence parameters = sequence(clause.parameters());
      Block body = LineCompiler.body(scope, clause.body(), clause.at());
      compiled.add(new FunctionCode.Clause(parameters, body));
      scope.close(mark);
    }
    return scope.finish(List.copyOf(compiled));
  }

  private Matcher matcher(Pattern pattern) {
    if (pattern instanceof Pattern.Binder binder) {
      return new Matchers.Bind(bind(binder));
    } else if (pattern instanceof Pattern.Equal equal) {
      return new Matchers.Equal(ExprCompiler.atom(scope, equal.value()));
    } else if (pattern instanceof Pattern.Sequence sequence) {
      return sequence(sequence);
    } else if (pattern instanceof Pattern.Fields fields) {
      return new Matchers.Fields(List.copyOf(fields.keys()), matchers(fields.values()));
    }
    return new Matchers.Anything();
  }

  private Matchers.Sequence sequence(Pattern.Sequence pattern) {
    List<Matcher> elements = matchers(pattern.elements());
    Pattern.Binder rest = pattern.rest();
    return new Matchers.Sequence(elements, rest == null ? -1 : bind(rest));
  }

  private List<Matcher> matchers(List<Pattern> patterns) {
    List<Matcher> matchers = new ArrayList<>(patterns.size());
    for (Pattern pattern : patterns) {
      matchers.add(matcher(pattern));
    }
    return List.copyOf(matchers);
  }

  private int bind(Pattern.Binder binder) {
    int slot = scope.newSlot();
    scope.bind(binder.name(), slot);
    return slot;
  }
}
