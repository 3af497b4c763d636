package dev.magritte.jit;

import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFEQ;

import dev.magritte.interpreter.Closure;
import dev.magritte.interpreter.Compiled;
import dev.magritte.interpreter.FunctionCode;
import dev.magritte.interpreter.Matchers;
import dev.magritte.interpreter.Tier;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.call.Callee;
import dev.magritte.runtime.call.Command;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;

/** Writes a function's method: its clauses in turn, and then the code that spills. */
final class FunctionEmitter {
  /** Past these sizes the JVM would leave the method to its own interpreter. */
  private static final int MOST_SLOTS = 100;

  private static final int MOST_BYTES = 7900;

  private final FunctionCode function;
  private final int arity;
  private final HiddenClass hiddenClass = new HiddenClass();
  private final Code code;
  private final Locals locals;
  private final OperandEmitter operands;
  private final Label spill = new Label();
  private final Label thrown = new Label();
  private final List<Label> bodyBounds = new ArrayList<>();

  private FunctionEmitter(Closure sample) {
    function = sample.code();
    arity = arityOf(function.clauses());
    int parameters = arity == Compiled.VARIOUS ? 1 : arity;
    String name = arity == Compiled.VARIOUS ? "callAll" : "call";
    code = hiddenClass.override(Code.method(Compiled.class, name, 3 + parameters));
    locals = new Locals(code, parameters, function.slotCount());
    operands = new OperandEmitter(code, locals, sample);
  }

  static Tier.@Nullable Product compile(Closure sample) {
    if (sample.code().slotCount() > MOST_SLOTS || sample.code().name() == null) {
      return null;
    }
    try {
      return new FunctionEmitter(sample).emit();
    } catch (TooBig e) {
      return null;
    }
  }

  private static int arityOf(List<FunctionCode.Clause> clauses) {
    int arity = clauses.get(0).parameters().elements().size();
    for (FunctionCode.Clause clause : clauses) {
      Matchers.Sequence parameters = clause.parameters();
      if (parameters.restSlot() >= 0 || parameters.elements().size() != arity) {
        return Compiled.VARIOUS;
      }
    }
    return arity <= Command.MOST_SEPARATE ? arity : Compiled.VARIOUS;
  }

  private Tier.Product emit() {
    // ASM wants the ranges of a handler before their code.
    for (int i = 0; i < function.clauses().size(); i++) {
      Label start = new Label();
      Label end = new Label();
      code.asm.visitTryCatchBlock(start, end, thrown, Type.getInternalName(RuntimeException.class));
      bodyBounds.addAll(List.of(start, end));
    }
    Label decline = new Label();
    locals.clearSlots();
    for (int i = 0; i < function.clauses().size(); i++) {
      emitClause(i, decline);
    }
    code.mark(decline);
    emitDecline();
    emitSpill();
    checkSize(code);
    code.finish();
    return new Tier.Product(hiddenClass.instantiate(arity), Map.copyOf(operands.assumed()));
  }

  private void emitClause(int index, Label decline) {
    FunctionCode.Clause clause = function.clauses().get(index);
    Label nextClause = new Label();
    locals.freeScratch();
    PatternEmitter patterns = new PatternEmitter(code, locals, operands, nextClause, decline);
    if (arity == Compiled.VARIOUS) {
      patterns.matchArray(clause.parameters(), Locals.argument(0));
    } else {
      for (int i = 0; i < arity; i++) {
        patterns.match(clause.parameters().elements().get(i), Locals.argument(i));
      }
    }
    BlockEmitter body = new BlockEmitter(code, locals, operands, spill, clause.body(), null);
    body.enter(0);
    Label hasSteps = new Label();
    code.load(Locals.PROC);
    code.invoke(Proc.class, "step", 0);
    code.jump(org.objectweb.asm.Opcodes.IFNE, hasSteps);
    code.invoke(Spill.class, "toInterpret", 0);
    code.store(locals.result);
    code.jump(GOTO, spill);
    code.mark(hasSteps);
    code.mark(bodyBounds.get(2 * index));
    body.emit();
    code.load(locals.result);
    code.op(ARETURN);
    code.mark(bodyBounds.get(2 * index + 1));
    code.mark(nextClause);
  }

  /** Leaves the whole call to the interpreter, which also words the error if no clause matches. */
  private void emitDecline() {
    code.load(Locals.SELF);
    if (arity == Compiled.VARIOUS) {
      code.load(Locals.argument(0));
    } else {
      code.array(arity, i -> code.load(Locals.argument(i)));
    }
    code.invoke(Callee.class, "later", 2);
    code.op(ARETURN);
  }

  private void emitSpill() {
    code.mark(thrown);
    code.invoke(Spill.class, "toThrow", 1);
    code.store(locals.result);
    code.jump(GOTO, spill);

    Label hidden = new Label();
    code.mark(spill);
    code.load(locals.result);
    code.invoke(Spill.class, "toFinish", 1);
    code.store(locals.result);
    loadSpillAndPoint();
    code.invoke(Spill.class, "needs", 1);
    code.jump(IFEQ, hidden);
    loadSpillAndPoint();
    locals.packSlots();
    code.invoke(Spill.class, "add", 2);
    code.op(ARETURN);
    code.mark(hidden);
    code.load(locals.result);
    code.op(ARETURN);
  }

  private void loadSpillAndPoint() {
    code.load(locals.result);
    code.cast(Spill.class);
    code.load(locals.point);
    code.cast(Point.class);
  }

  /** Gives up on a function whose method has grown too long. */
  static void checkSize(Code code) {
    Label here = new Label();
    code.mark(here);
    if (here.getOffset() > MOST_BYTES) {
      throw new TooBig();
    }
  }

  static final class TooBig extends RuntimeException {
    private static final long serialVersionUID = 1;
  }
}
