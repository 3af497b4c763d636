package dev.magritte.jit;

import static org.objectweb.asm.Opcodes.GOTO;

import dev.magritte.interpreter.Closure;
import dev.magritte.interpreter.CodeSite;
import dev.magritte.interpreter.FunctionCode;
import dev.magritte.interpreter.Unit;
import dev.magritte.interpreter.instruction.Call;
import dev.magritte.runtime.call.Callee;
import dev.magritte.runtime.call.Usage;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;

/** Writes one call of a function, be it the method's own or an inlined one: its clauses in turn. */
final class Activation {
  private static final int MOST_INLINED_SIZE = 64;
  private static final int MOST_DEPTH = 5;

  final Caller.Frame frame;
  final FunctionCode function;
  final Value closure;
  final Caller.State state;

  /** The code that it is inlined in, if it is. */
  final @Nullable Caller caller;

  /** The sample's file; null if neither this function nor any that it is inlined in has one. */
  final @Nullable Unit unit;

  /** Where its clauses end. */
  final Branches ends;

  /** Where to go with a result that is a suspension. */
  final Label suspended = new Label();

  /** Where to go, before any clause has begun, to leave the call to the interpreter. */
  final Label declined = new Label();

  /** Whether it shows its frame to every call that it makes, for them to find its variables. */
  final boolean showsCalls;

  private final Code code;
  private int count;
  private @Nullable TailLoop loop;

  Activation(
      Caller.Frame frame,
      @Nullable Caller caller,
      FunctionCode function,
      Value closure,
      @Nullable Unit unit,
      Caller.State state) {
    this.frame = frame;
    this.code = frame.code();
    this.caller = caller;
    this.ends = new Branches(frame);
    this.function = function;
    this.closure = closure;
    this.unit = unit;
    this.state = state;
    this.showsCalls = caller == null && function.profile().lendsVariables();
  }

  /** Tells whether a call is worth inlining here, and if so takes the room for it. */
  static boolean reserve(Caller caller, FunctionCode function, int count) {
    int depth = 1;
    int repeats = 0;
    for (Caller at = caller; at instanceof ClauseEmitter clause; at = clause.activation.caller) {
      Activation outer = clause.activation;
      if (outer.showsCalls) {
        return false;
      }
      depth++;
      repeats += outer.function == function && outer.count == count ? 1 : 0;
    }
    int size = Instructions.count(function);
    Usage usage = function.usage();
    return size <= MOST_INLINED_SIZE
        && depth <= MOST_DEPTH
        && repeats <= 2
        && count >= usage.least()
        && count <= usage.most()
        && !Instructions.showsFrame(function)
        && caller.compilation.inline(size, depth);
  }

  /** Returns a variable that its closure has captured. */
  Value.Shared captured(int index) {
    closure.push(code);
    code.cast(Closure.class);
    code.push(index);
    code.invoke(Closure.class, "cell", 1);
    return new Value.Shared(code.keep(Object.class));
  }

  BitSet sharedSlots(FunctionCode.Clause clause) {
    return Instructions.sharedSlots(clause.body(), showsCalls);
  }

  /** Tells whether the interpreter has run the function, and noted what it saw. */
  boolean hasProfile() {
    return !function.isLibrary() && function.profile().hasRun();
  }

  @Nullable TailLoop loop() {
    return loop;
  }

  Value write(List<Value> given) {
    count = given.size();
    List<FunctionCode.Clause> clauses =
        function.clauses().stream().filter(clause -> clause.parameters().fits(count)).toList();
    List<Value> args = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Class<?> seen = frame.compilation().mayGuess() ? function.profile().arguments().at(i) : null;
      args.add(
          given.get(i) instanceof Value.Local local
                  && seen != null
                  && local.likelyClass() == Object.class
              ? local.expecting(seen)
              : given.get(i));
    }
    Map<Call, CodeSite> tailCalls = TailLoop.findCalls(this, clauses, count);
    if (tailCalls.isEmpty()) {
      writeClauses(clauses, args);
    } else {
      code.locals.region(
          () -> {
            loop = new TailLoop(this, clauses, tailCalls);
            writeClauses(clauses, loop.enter(args));
          });
    }
    return ends.join();
  }

  private void writeClauses(List<FunctionCode.Clause> clauses, List<Value> args) {
    for (FunctionCode.Clause clause : clauses) {
      code.locals.region(() -> new ClauseEmitter(this, clause).write(args));
    }
    // The interpreter also words the error if no clause matches.
    code.mark(declined);
    leaveToInterpreter(args);
    code.mark(suspended);
    if (loop != null) {
      loop.addEarlierRounds();
    }
    code.jump(GOTO, caller == null ? ends.done : caller.suspended);
  }

  /** Makes the result a suspension that has the interpreter make the call. */
  void leaveToInterpreter(List<Value> args) {
    closure.push(code);
    code.array(Object.class, args.size(), i -> args.get(i).push(code));
    code.invoke(Callee.class, "later", 2);
    code.store(frame.result());
    code.jump(GOTO, suspended);
  }
}
