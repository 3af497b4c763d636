package dev.magritte.jit;

import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IF_ACMPNE;

import dev.magritte.interpreter.Closure;
import dev.magritte.interpreter.Compiled;
import dev.magritte.interpreter.FunctionCode;
import dev.magritte.interpreter.Unit;
import dev.magritte.interpreter.instruction.Call;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.call.CallState;
import dev.magritte.runtime.call.Callee;
import dev.magritte.runtime.call.Command;
import dev.magritte.runtime.call.DirectCall;
import dev.magritte.runtime.call.Names;
import dev.magritte.runtime.call.Primitive;
import dev.magritte.runtime.scope.Name;
import dev.magritte.runtime.scope.Variables;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes one call, in the fastest way that what is known of the command allows. */
final class CallEmitter {
  /** The library's code has no profile, and what it is told by its callers may stay wrong. */
  private static final int LAST_GENERATION_WITH_HINTS = 4;

  private final Caller caller;
  private final Code code;
  private final Caller.State state;
  private final boolean mayGuess;

  /** {@code state} is the one for the command. */
  CallEmitter(Caller caller, Caller.State state, boolean mayGuess) {
    this.caller = caller;
    this.code = caller.code;
    this.state = state;
    boolean isLibrary = caller instanceof ClauseEmitter it && it.activation.function.isLibrary();
    int generation = caller.compilation.guesses.generation();
    this.mayGuess = mayGuess && !(isLibrary && generation > LAST_GENERATION_WITH_HINTS);
  }

  /**
   * Returns the call's result. Unless that says it may be many, it is one value.
   *
   * @param usual what is likely to be called, as {@link Call#usualCallee} gives it
   */
  Value call(Value head, @Nullable Object usual, List<Value> args) {
    Object constant = head instanceof Value.Constant it ? it.value() : null;
    if (head instanceof Value.Method method && mayGuess) {
      return new MemberEmitter(caller).call(method, args, () -> callAnything(head, args));
    } else if (constant instanceof String name && mayGuess && caller instanceof ClauseEmitter in) {
      return callByName(in, name, args);
    } else if (constant != null && Callee.plainCommand(constant) != null) {
      return callKnown(Objects.requireNonNull(Callee.plainCommand(constant)), args);
    } else if (head instanceof Value.Local local && local.function() != null) {
      return inlineOrCall(local, args);
    } else if (!(head instanceof Value.Local local) || local.mayBeMany() || usual == null) {
      return callAnything(head, args);
    } else if (usual instanceof Class<?> type) {
      Value result = new MemberEmitter(caller).callObject(local, type, args);
      return result != null ? result : callAnything(head, args);
    } else if (usual instanceof Command command) {
      confirmSame(head, new Value.Constant(command));
      return callKnown(command, args);
    } else {
      return callFunction(local, (FunctionCode) usual, args);
    }
  }

  void confirmSame(Value head, Value expected) {
    if (!head.equals(expected)) {
      head.push(code);
      expected.push(code);
      code.jump(IF_ACMPNE, caller.missed);
    }
  }

  /** Guesses that a string stands for what it does in the process that found this code hot. */
  private Value callByName(ClauseEmitter clause, String text, List<Value> args) {
    Name name = Name.of(text);
    Unit unit = caller.sampleUnit();
    Proc sample = caller.compilation.sample;
    Variables file = unit != null ? unit.file() : Names.file(sample);
    Object now = Names.dynamic(sample, CallState.NO_ROOM, file, name);
    Object usual = Call.kindOf(now);
    if (usual == null) {
      return callAnything(new Value.Constant(text), args);
    }
    Value head = new LookupEmitter(clause).called(name);
    if (usual instanceof Command command) {
      confirmSame(head, new Value.Constant(command));
      return callKnown(command, args);
    }
    return head instanceof Value.Local local
        ? callFunction(local, (FunctionCode) usual, args)
        : callAnything(new Value.Constant(text), args);
  }

  private Value callKnown(Command command, List<Value> args) {
    Value known = new Value.Constant(command);
    if (command instanceof Closure closure) {
      return closure.code().isLibrary() && Activation.reserve(caller, closure.code(), args.size())
          ? inline(known, closure.code(), args)
          : callClosure(known, args);
    } else if (command instanceof Primitive it
        && it.unary() == Primitive.ITSELF
        && args.size() == 1) {
      return args.get(0);
    }
    DirectCall direct =
        mayGuess && args.size() <= Compiled.MOST_ARGUMENTS
            ? command.direct(caller.compilation.realm(), DirectEmitter.describe(args))
            : null;
    if (direct != null) {
      return new DirectEmitter(caller).call(direct, args);
    } else if (command instanceof Primitive primitive && folds(primitive, args)) {
      Value total = new Value.Constant(Objects.requireNonNull(primitive.foldsFrom()));
      for (Value arg : args) {
        total = callKnown(command, List.of(total, arg));
      }
      return total;
    } else if (command instanceof Primitive || !isShowing()) {
      return callCommand(() -> code.constant(command, Command.class), args);
    }
    return callAnything(known, args);
  }

  /** Tells whether the call can be made as a row of direct calls with two numbers each. */
  private boolean folds(Primitive primitive, List<Value> args) {
    return mayGuess
        && primitive.foldsFrom() != null
        && args.size() > 2
        && args.size() <= Compiled.MOST_ARGUMENTS
        && DirectEmitter.describe(args).stream().allMatch(arg -> arg.passedAs().isPrimitive());
  }

  private Value callFunction(Value.Local head, FunctionCode usual, List<Value> args) {
    Value sibling = caller.sibling();
    Unit unit = caller.sampleUnit();
    boolean isNear = unit != null && usual.location().source() == unit.program().source();
    if (sibling != null
        && isNear
        && !usual.isLibrary()
        && Activation.reserve(caller, usual, args.size())) {
      head.push(code);
      sibling.push(code);
      code.constant(usual);
      code.invoke(Support.class, "isSibling", 3);
      code.jump(IFEQ, caller.missed);
      return inline(head.closureOf(usual), usual, args);
    }
    head.push(code);
    code.instanceOf(Closure.class);
    code.jump(IFEQ, caller.missed);
    return callClosure(head, args);
  }

  private Value inlineOrCall(Value.Local head, List<Value> args) {
    FunctionCode function = Objects.requireNonNull(head.function());
    return Activation.reserve(caller, function, args.size())
        ? inline(head, function, args)
        : callClosure(head, args);
  }

  Value inline(Value closure, FunctionCode function, List<Value> args) {
    return new Activation(caller.frame, caller, function, closure, caller.sampleUnit(), state)
        .write(args);
  }

  /** Calls compiled code from here, so that the JVM sees which code this one place calls. */
  Value callClosure(Value closure, List<Value> args) {
    if (isShowing()) {
      return callAnything(closure, args);
    }
    state.push(code);
    int own = code.keep(long.class);
    boolean mayRecurse = caller.root() instanceof ClauseEmitter;
    if (mayRecurse) {
      code.load(FunctionClass.THIS);
      code.load(FunctionClass.SELF);
    }
    pushClosure(closure);
    code.load(Code.PROC);
    code.load(own, long.class);
    code.invoke(
        mayRecurse ? Compiled.class : Closure.class,
        mayRecurse ? "target" : "compiled",
        mayRecurse ? 4 : 2);
    code.load(Code.PROC);
    pushClosure(closure);
    code.load(own, long.class);
    return passArguments(Compiled.class, 3, args);
  }

  private void pushClosure(Value closure) {
    closure.push(code);
    code.cast(Closure.class);
  }

  private Value callAnything(Value head, List<Value> args) {
    if (isShowing()) {
      return callWithArray(head, () -> pushArray(args));
    }
    return callCommand(
        () -> {
          head.push(code);
          code.invoke(Support.class, "command", 1);
        },
        args);
  }

  private Value callCommand(Runnable command, List<Value> args) {
    command.run();
    code.load(Code.PROC);
    state.push(code);
    return passArguments(Command.class, 2, args);
  }

  private Value passArguments(Class<?> receiver, int earlier, List<Value> args) {
    if (args.size() <= Command.MOST_SEPARATE) {
      args.forEach(arg -> arg.push(code));
      code.invoke(receiver, "call", earlier + args.size());
    } else {
      pushArray(args);
      code.invoke(receiver, "callAll", earlier + 1);
    }
    return caller.takeResult();
  }

  private void pushArray(List<Value> args) {
    code.array(Object.class, args.size(), i -> args.get(i).push(code));
  }

  /** Calls anything, with the array of arguments that {@code args} pushes. */
  Value callWithArray(Value head, Runnable args) {
    if (isShowing()) {
      ClauseEmitter clause = (ClauseEmitter) caller;
      code.constant(clause.point(), Point.class);
      clause.packSlots();
    }
    code.load(Code.PROC);
    state.push(code);
    head.push(code);
    args.run();
    if (isShowing()) {
      code.invoke(Support.class, "callShowing", 6);
    } else {
      boolean gathers =
          caller instanceof ClauseEmitter it
              && it.point().instruction() instanceof Call call
              && call.gathers();
      code.invoke(gathers ? Support.class : Callee.class, gathers ? "callGathering" : "invoke", 4);
    }
    return caller.takeResult();
  }

  private boolean isShowing() {
    return caller instanceof ClauseEmitter clause && clause.activation.showsCalls;
  }
}
