package dev.magritte.jit;

import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.LADD;
import static org.objectweb.asm.Opcodes.LCONST_1;

import dev.magritte.interpreter.Block;
import dev.magritte.interpreter.CodeSite;
import dev.magritte.interpreter.FunctionCode;
import dev.magritte.interpreter.Guesses;
import dev.magritte.interpreter.Matchers;
import dev.magritte.interpreter.Operand;
import dev.magritte.interpreter.instruction.Call;
import dev.magritte.interpreter.instruction.Operands;
import dev.magritte.interpreter.instruction.Places;
import dev.magritte.runtime.call.DirectCall;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;

/**
 * Turns a function's tail calls of itself into jumps, with its numbers unboxed from round to round.
 *
 * <p>A tail call keeps its caller's variables in sight, and shows in a stack trace. So each place
 * that jumps notes when it last did, and saves the variables that the next round will not hide. A
 * spill adds those earlier rounds to the frames.
 */
final class TailLoop {
  @SuppressWarnings("ArrayRecordComponent") // Rounds are never compared.
  private record Round(Point point, int number, @Nullable Value[] saved) {}

  /** While a loop's doubles stay within this magnitude, few of its steps could overflow. */
  private static final int MODEST = 128;

  private static final int LAST_MODEST_GENERATION = 2;

  private final Activation activation;
  private final Code code;
  private final List<FunctionCode.Clause> clauses;
  private final Map<Call, CodeSite> calls;
  private final Set<String> unhidden = new HashSet<>();
  private final List<Round> rounds = new ArrayList<>();
  private final Map<Call, Integer> numbers = new HashMap<>();
  private final Label start = new Label();
  private final Label startOfSlice = new Label();
  private List<Value> parameters = List.of();
  private int counter;

  /** Makes locals that are zero when the loop is entered. */
  private final ToIntFunction<Class<?>> variables;

  /** The loop must have a {@linkplain Locals#region region} of its own, which has begun. */
  TailLoop(Activation activation, List<FunctionCode.Clause> clauses, Map<Call, CodeSite> calls) {
    this.activation = activation;
    this.code = activation.frame.code();
    this.variables = code.locals.variablesOfRegion();
    this.clauses = clauses;
    this.calls = calls;
    for (CodeSite site : calls.values()) {
      unhidden.addAll(Instructions.namesAt(site));
    }
    Set<String> alwaysBound = new HashSet<>(unhidden);
    for (FunctionCode.Clause clause : clauses) {
      alwaysBound.retainAll(Instructions.namesAt(clause.body().site(0)));
    }
    unhidden.removeAll(alwaysBound);
  }

  /** Returns the function's calls of itself in tail position that can be jumps. */
  static Map<Call, CodeSite> findCalls(
      Activation activation, List<FunctionCode.Clause> clauses, int count) {
    Map<Call, CodeSite> calls = new LinkedHashMap<>();
    for (FunctionCode.Clause clause : clauses) {
      Block body = clause.body();
      for (int i = 0; i < body.size(); i++) {
        if (body.site(i).isTail()
            && body.instruction(i) instanceof Call call
            && callsItself(activation, call, count)) {
          calls.put(call, body.site(i));
        }
      }
      if (PatternEmitter.looksAtCallers(clause.parameters())) {
        return Map.of();
      }
    }
    return calls;
  }

  private static boolean callsItself(Activation activation, Call call, int count) {
    if (call.head() instanceof Places.Local local && local.slot() == FunctionCode.CLOSURE_SLOT) {
      return true;
    }
    return activation.frame.compilation().mayGuess()
        && call.usualCallee() == activation.function
        && !call.hasSpread()
        && !call.defiesGuesses()
        && call.arguments().size() == count;
  }

  /** Returns the names that an earlier round may have, and the current one may not. */
  Set<String> unhiddenNames() {
    return unhidden;
  }

  /** Moves the first round's arguments to where every round has them, and returns those. */
  List<Value> enter(List<Value> args) {
    Label wrong = new Label();
    List<Value> carried = new ArrayList<>();
    for (int i = 0; i < args.size(); i++) {
      Class<?> type = new DirectCall.Argument(classOf(i), null, 0).passedAs();
      if (isUnchanged(i) && !type.isPrimitive()) {
        carried.add(args.get(i));
      } else {
        as(type, args.get(i), wrong).push(code, type);
        Value.Local parameter = Value.Local.of(code.keep(type), type);
        carried.add(isModest(type) ? parameter.within(MODEST) : parameter);
      }
    }
    parameters = carried;
    if (!activation.function.isLibrary()) {
      counter = variables.applyAsInt(long.class);
      calls.keySet().forEach(call -> numbers.put(call, variables.applyAsInt(long.class)));
    }
    code.jump(GOTO, startOfSlice);
    code.mark(wrong);
    code.constant(activation.frame.compilation().guesses, Guesses.class);
    code.invoke(Guesses.class, "miss", 0);

    activation.leaveToInterpreter(args);
    // Slices end in an outer loop, so that the inner one may have no call in it.
    code.mark(startOfSlice);
    code.reserveSteps();
    // The host's variables are read anew in each slice, which is better done here too.
    for (int i = 0; i < activation.function.captures().size(); i++) {
      activation.captured(i).readAhead(code);
    }
    code.mark(start);
    return carried;
  }

  /** Returns the class that every call so far has had at a position, or {@code Object}. */
  private Class<?> classOf(int position) {
    Class<?> seen = activation.function.profile().arguments().at(position);
    return seen == null || !activation.frame.compilation().mayGuess() ? Object.class : seen;
  }

  /** Tells whether each round passes on the argument that it was given at a position. */
  private boolean isUnchanged(int position) {
    if (clauses.size() > 1) {
      return false;
    }
    Matchers.Sequence pattern = clauses.get(0).parameters();
    int index = Math.min(position, pattern.elements().size());
    boolean isRest = index == pattern.elements().size();
    int slot = pattern.restSlot();
    if (!isRest) {
      slot = pattern.elements().get(index) instanceof Matchers.Bind bind ? bind.slot() : -1;
    }
    if (slot < 0 || activation.sharedSlots(clauses.get(0)).get(slot)) {
      return false;
    }
    for (Call call : calls.keySet()) {
      Operand passed = index < call.arguments().size() ? call.arguments().operand(index) : null;
      passed =
          isRest && passed instanceof Operands.Spread spread
              ? spread.vector()
              : isRest ? null : passed;
      if (!new Places.Local(slot).equals(passed)) {
        return false;
      }
    }
    return true;
  }

  /** The interpreter notes nothing of magnitudes, so this guess is given up after a few tries. */
  private boolean isModest(Class<?> type) {
    return type == double.class
        && activation.frame.compilation().guesses.generation() <= LAST_MODEST_GENERATION;
  }

  private Value as(Class<?> type, Value value, Label otherwise) {
    Value unboxed = unboxed(type, value, otherwise);
    if (isModest(type) && DirectEmitter.magnitudeOf(unboxed) > MODEST) {
      unboxed.push(code, type);
      code.push(Math.scalb(1.0, MODEST));
      code.invoke(Support.class, "isWithin", 2);
      code.jump(IFEQ, otherwise);
    }
    return unboxed;
  }

  private Value unboxed(Class<?> type, Value value, Label otherwise) {
    if (!type.isPrimitive()) {
      return value;
    }
    Class<?> box = type == long.class ? Long.class : Double.class;
    if (value instanceof Value.Local local && !local.type().isPrimitive()) {
      return local.expecting(box).confirm(code, otherwise);
    } else if (value.likelyClass() == box) {
      return value;
    }
    code.jump(GOTO, otherwise);
    return new Value.Constant(type == long.class ? (Object) 0L : (Object) 0.0);
  }

  boolean has(Call call) {
    return calls.containsKey(call);
  }

  boolean takes(Call call, List<Value> args) {
    return has(call) && args.size() == parameters.size();
  }

  /** Starts the next round. */
  void jump(Call call, List<Value> args, ClauseEmitter from) {
    List<Value> next = new ArrayList<>();
    for (int i = 0; i < args.size(); i++) {
      next.add(as(typeAt(i), args.get(i), from.missed));
    }
    if (!activation.function.isLibrary()) {
      noteRound(call, from);
    }
    // All are read before any is written, since one may be the next round's other.
    for (int i = 0; i < next.size(); i++) {
      if (!isUnchanged(i)) {
        next.get(i).push(code, typeAt(i));
      }
    }
    for (int i = next.size() - 1; i >= 0; i--) {
      if (!isUnchanged(i)) {
        code.store(((Value.Local) parameters.get(i)).index(), typeAt(i));
      }
    }
    code.jumpIfStepsRemain(start);
    code.jump(GOTO, startOfSlice);
  }

  private Class<?> typeAt(int position) {
    return parameters.get(position) instanceof Value.Local local ? local.type() : Object.class;
  }

  private void noteRound(Call call, ClauseEmitter from) {
    CodeSite site = Objects.requireNonNull(calls.get(call));
    @Nullable Value[] saved = new Value[activation.function.slotCount()];
    for (String name : unhidden) {
      if (site.slotOf(name) >= 0) {
        Value content = from.slot(site.slotOf(name));
        Class<?> type = content.heldAs();
        int copy = variables.applyAsInt(type);
        content.push(code, type);
        code.store(copy, type);
        saved[site.slotOf(name)] = Value.Local.of(copy, type);
      }
    }
    saved[FunctionCode.CLOSURE_SLOT] = activation.closure;
    int number = Objects.requireNonNull(numbers.get(call));
    code.load(counter, long.class);
    code.op(LCONST_1);
    code.op(LADD);
    code.op(DUP2);
    code.store(counter, long.class);
    code.store(number, long.class);
    rounds.add(new Round(from.point(), number, saved));
  }

  /** Adds the earlier rounds to the suspension that is the result. */
  void addEarlierRounds() {
    for (Round round : rounds) {
      code.load(activation.frame.result());
      code.constant(round.point(), Point.class);
      code.load(round.number(), long.class);
      code.pack(round.saved());
      code.invoke(Spill.class, "addRound", 4);
      code.store(activation.frame.result());
    }
  }
}
