package dev.magritte.compiler;

import dev.magritte.common.Location;
import dev.magritte.interpreter.Block;
import dev.magritte.interpreter.Operand;
import dev.magritte.interpreter.instruction.Computation;
import dev.magritte.interpreter.instruction.Control;
import dev.magritte.interpreter.instruction.Pipeline;
import dev.magritte.interpreter.instruction.Redirection;
import dev.magritte.interpreter.instruction.Spawn;
import dev.magritte.syntax.Expr;
import dev.magritte.syntax.Line;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Compiles lines into one block. */
final class LineCompiler {
  private final FunctionScope scope;
  private final BlockBuilder block;
  private final ExprCompiler expressions;

  LineCompiler(FunctionScope scope) {
    this.scope = scope;
    this.block = new BlockBuilder(scope);
    this.expressions = new ExprCompiler(scope, block, this);
  }

  /** Compiles lines into a block of their own, binding their variables in the current scope. */
  static Block body(FunctionScope scope, List<Line> lines, Location at) {
    LineCompiler compiler = new LineCompiler(scope);
    compiler.group(lines, at, Position.TAIL);
    return compiler.block.finish(at);
  }

  /** Compiles lines into a block and a scope of their own. */
  Block nested(List<Line> lines, Location at) {
    int mark = scope.open();
    Block nested = body(scope, lines, at);
    scope.close(mark);
    return nested;
  }

  /** As {@link #nested(List, Location)}, for one line; {@code fed} if its input is its own. */
  private Block nested(Line line, boolean fed) {
    if (!fed || !(line instanceof Line.Command || line instanceof Line.Redirected)) {
      return nested(List.of(line), line.at());
    }
    LineCompiler compiler = new LineCompiler(scope);
    compiler.line(line, Position.TAIL, true);
    return compiler.block.finish(line.at());
  }

  /** Compiles the lines of one pair of brackets, which their compensations belong to. */
  void group(List<Line> lines, Location at, Position position) {
    for (Line line : lines) {
      if (line instanceof Line.Compensated) {
        // The guard's site comes first, since the variables bound inside are not in scope there.
        int guard = block.reserveCommand(at, position);
        LineCompiler guarded = new LineCompiler(scope);
        guarded.sequence(lines, at, Position.TAIL);
        block.fill(guard, new Control.Guard(guarded.block.finish(at)));
        return;
      }
    }
    sequence(lines, at, position);
  }

  private void sequence(List<Line> lines, Location at, Position position) {
    if (lines.isEmpty()) {
      block.succeed(at, position);
    }
    for (int i = 0; i < lines.size(); ) {
      Definitions.Group definitions = Definitions.at(lines, i);
      Line first = lines.get(i);
      i += Math.max(1, definitions.lineCount());
      Position here = i == lines.size() ? position : Position.IGNORED;
      if (definitions.lineCount() == 0) {
        line(first, here, false);
      } else {
        bindings().define(definitions.functions());
        block.succeed(first.at(), here);
      }
    }
  }

  private void line(Line line, Position position, boolean fed) {
    Location outer = expressions.enterLine(line.at());
    lineItself(line, position, fed);
    expressions.enterLine(outer);
  }

  private void lineItself(Line line, Position position, boolean fed) {
    Location at = line.at();
    if (line instanceof Line.Command command) {
      expressions.call(command, Computation.OUTPUT, position, fed);
    } else if (line instanceof Line.Assignment assignment) {
      bindings().assign(assignment);
      block.succeed(at, position);
    } else if (line instanceof Line.Conditional conditional) {
      conditional(conditional, position);
    } else if (line instanceof Line.Block inner) {
      int mark = scope.open();
      group(inner.lines(), at, position);
      scope.close(mark);
    } else if (line instanceof Line.Output output
        && output.value() instanceof Expr.Operation operation) {
      operations().line(operation, position);
    } else if (line instanceof Line.Output output) {
      block.addCommand(
          new Control.Output(expressions.operand(output.value())), at, position, false);
    } else if (line instanceof Line.Pipeline pipeline) {
      List<Block> stages = new ArrayList<>();
      scope.firstStage = pipeline.stages().get(0);
      for (Line stage : pipeline.stages()) {
        stages.add(nested(stage, !stages.isEmpty()));
      }
      block.addCommand(new Pipeline(List.copyOf(stages)), at, position, false);
    } else if (line instanceof Line.Redirected redirected) {
      Operand input = target(redirected.input());
      redirect(redirected, input, target(redirected.output()), position, fed);
    } else if (line instanceof Line.Spawn spawn) {
      spawn(spawn);
    } else if (line instanceof Line.Compensated compensated) {
      compensated(compensated, position);
    } else if (line instanceof Line.Delegation delegation) {
      expressions.delegate(delegation);
      block.succeed(at, position);
    } else {
      sequence(List.of(line), at, position);
    }
  }

  private void conditional(Line.Conditional conditional, Position position) {
    Location at = conditional.at();
    line(conditional.test(), Position.TESTED, false);
    int toFailure = block.reserve(at);
    branch(conditional.onSuccess(), position);
    if (conditional.onFailure() == null) {
      block.fill(toFailure, new Control.JumpOnFailure(block.size()));
    } else {
      int toEnd = block.otherwise(toFailure, at);
      branch(conditional.onFailure(), position);
      block.join(toEnd);
    }
  }

  private void branch(@Nullable Line line, Position position) {
    if (line != null) {
      line(line, position, false);
    }
  }

  private void compensated(Line.Compensated line, Position position) {
    // After an assignment there is a name to clean up; a command is covered from its start.
    boolean bindsFirst = line.body() instanceof Line.Assignment;
    if (bindsFirst) {
      sequence(List.of(line.body()), line.at(), position);
    }
    Block compensation = nested(line.compensation(), false);
    block.add(new Control.Compensate(compensation, line.always()), line.at());
    if (!bindsFirst) {
      line(line.body(), position, false);
    }
  }

  private void redirect(
      Line.Redirected line,
      @Nullable Operand input,
      @Nullable Operand output,
      Position position,
      boolean fed) {
    Block body = nested(line.body(), fed || input != null);
    Redirection redirection = new Redirection(body, input, output, line.append());
    block.addCommand(redirection, line.at(), position, false);
  }

  private @Nullable Operand target(@Nullable Expr target) {
    return target == null ? null : expressions.operand(target);
  }

  private void spawn(Line.Spawn spawn) {
    Line body = spawn.body();
    if (body instanceof Line.Redirected redirected) {
      Operand input = settled(redirected.input());
      Operand output = settled(redirected.output());
      LineCompiler child = new LineCompiler(scope);
      child.redirect(redirected, input, output, Position.TAIL, false);
      block.add(new Spawn(child.block.finish(body.at()), input, output), spawn.at());
      return;
    }
    Operand input = null;
    Operand output = null;
    if (body instanceof Line.Pipeline pipeline) {
      List<Line> stages = pipeline.stages();
      input = stages.get(0) instanceof Line.Redirected first ? variable(first.input()) : null;
      output =
          stages.get(stages.size() - 1) instanceof Line.Redirected last
              ? variable(last.output())
              : null;
    }
    block.add(new Spawn(nested(body, false), input, output), spawn.at());
  }

  /** Works out a target in the spawner, into a slot that both it and the new process read. */
  private @Nullable Operand settled(@Nullable Expr target) {
    return target == null ? null : block.keep(expressions.operand(target), target.at());
  }

  private @Nullable Operand variable(@Nullable Expr target) {
    return target instanceof Expr.Dynamic || target instanceof Expr.Lexical ? target(target) : null;
  }

  Block finish(Location at) {
    return block.finish(at);
  }

  OperationCompiler operations() {
    return new OperationCompiler(scope, block, expressions);
  }

  private BindingCompiler bindings() {
    return new BindingCompiler(scope, block, expressions);
  }
}
