package dev.magritte.jit;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.IFNONNULL;
import static org.objectweb.asm.Opcodes.IFNULL;

import dev.magritte.interpreter.Closure;
import dev.magritte.interpreter.Operand;
import dev.magritte.interpreter.Place;
import dev.magritte.interpreter.instruction.Arguments;
import dev.magritte.interpreter.instruction.Bindings;
import dev.magritte.interpreter.instruction.Operands;
import dev.magritte.interpreter.instruction.Places;
import dev.magritte.runtime.call.Command;
import dev.magritte.value.Cell;
import dev.magritte.value.Many;
import dev.magritte.value.Nil;
import dev.magritte.value.Vector;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;

/**
 * Writes operands, by calling the methods that the interpreter calls.
 *
 * <p>An instruction's operands are first all {@linkplain #prepare prepared}, which does the lookups
 * that may need the interpreter. Only then are they {@linkplain #emit worked out}, so no getter of
 * the host's runs twice.
 */
final class OperandEmitter {
  private final Code code;
  private final Locals locals;
  private final Closure sample;

  private final Map<String, Object> assumed = new HashMap<>();
  private final IdentityHashMap<Operand, Integer> lookedUp = new IdentityHashMap<>();

  /** The slots that code written so far may have put a cell in. Jumps only go forward. */
  private final BitSet shared = new BitSet();

  OperandEmitter(Code code, Locals locals, Closure sample) {
    this.code = code;
    this.locals = locals;
    this.sample = sample;
  }

  static List<Operand> listOf(Arguments arguments) {
    List<Operand> all = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      all.add(arguments.operand(i));
    }
    return all;
  }

  /** Returns the commands that the code uses without looking them up. */
  Map<String, Object> assumed() {
    return assumed;
  }

  /** Returns a command's head if it is known now, and notes what that takes for granted. */
  @Nullable Object fixedValue(Operand operand) {
    if (operand instanceof Operands.Head head) {
      Object command = sample.unit().link(head.name().text());
      if (command instanceof Command || command instanceof Boolean) {
        assumed.put(head.name().text(), command);
        return command;
      }
    }
    return operand instanceof Operands.Constant constant ? constant.value() : null;
  }

  boolean knows(Operand operand) {
    List<Operand> parts = partsOf(operand);
    if (parts == null) {
      return false;
    }
    for (Operand part : parts) {
      if (!knows(part)) {
        return false;
      }
    }
    return true;
  }

  boolean knowsCell(Place place) {
    return place instanceof Places.Local || place instanceof Places.Captured;
  }

  /** Returns the operands inside one, or null if it is of a kind that only the interpreter has. */
  private @Nullable List<Operand> partsOf(Operand operand) {
    if (operand instanceof Operands.NewVector vector) {
      return listOf(vector.elements());
    } else if (operand instanceof Operands.Counted counted) {
      return listOf(counted.values());
    } else if (operand instanceof Operands.Spread spread) {
      return List.of(spread.vector());

    } else if (operand instanceof Operands.Interpolation interpolation) {
      return interpolation.parts().stream().flatMap(part -> listOf(part).stream()).toList();
    } else if (operand instanceof Operands.NewClosure closure) {
      return closure.captured().stream().allMatch(this::knowsCell) ? List.of() : null;
    }
    boolean simple =
        operand instanceof Operands.Constant
            || operand instanceof Operands.Temporary
            || operand instanceof Operands.Head
            || operand instanceof Operands.NewEnvironment
            || operand instanceof Places.Dynamic
            || (operand instanceof Place place && knowsCell(place));
    return simple ? List.of() : null;
  }

  /** Writes the operand's lookups, which jump to {@code interpret} if they cannot be done here. */
  void prepare(Operand operand, Label interpret) {
    FunctionEmitter.checkSize(code);
    if (operand instanceof Places.Dynamic variable) {
      code.constant(variable, Places.Dynamic.class);
      code.load(Locals.PROC);
      locals.loadState();
      locals.loadClosure();
      code.invoke(Places.Dynamic.class, "find", 3);
    } else if (operand instanceof Operands.Head head && fixedValue(head) == null) {
      code.constant(head, Operands.Head.class);
      code.load(Locals.PROC);
      locals.loadState();
      locals.loadClosure();
      code.invoke(Operands.Head.class, "find", 3);
    } else {
      for (Operand part : Objects.requireNonNull(partsOf(operand))) {
        prepare(part, interpret);
      }
      return;
    }
    int found = locals.keep();
    lookedUp.put(operand, found);
    code.load(found);
    code.jump(IFNULL, interpret);
  }

  /** Pushes a prepared operand's value. */
  void emit(Operand operand) {
    Object fixed = fixedValue(operand);
    Integer found = lookedUp.get(operand);
    if (fixed != null) {
      code.constant(fixed);
    } else if (found != null) {
      code.load(found);
    } else if (operand instanceof Places.Local local) {
      code.load(locals.slot(local.slot()));
      if (shared.get(local.slot())) {
        code.invoke(Cell.class, "valueOf", 1);
      }
    } else if (operand instanceof Places.Captured captured) {
      emitCell(captured);
      code.invoke(Cell.class, "get", 0);
    } else if (operand instanceof Operands.Temporary temporary) {
      code.load(locals.slot(temporary.slot()));
      code.op(ACONST_NULL);
      code.store(locals.slot(temporary.slot()));
    } else {
      emitComposite(operand);
    }
  }

  private void emitComposite(Operand operand) {
    if (operand instanceof Operands.NewVector vector) {
      emitValues(vector.elements());
      code.invoke(Vector.class, "of", 1);
    } else if (operand instanceof Operands.Counted counted) {
      code.constant(counted, Operands.Counted.class);
      emitResult(counted.values());
      code.invoke(Operands.Counted.class, "check", 1);
    } else if (operand instanceof Operands.Spread spread) {
      emit(spread.vector());
      code.invoke(Operands.Spread.class, "spread", 1);

    } else if (operand instanceof Operands.Interpolation interpolation) {
      code.load(Locals.PROC);
      code.array(interpolation.parts().size(), i -> emitResult(interpolation.parts().get(i)));
      code.invoke(Operands.Interpolation.class, "join", 2);
    } else {
      // A new closure or environment reads nothing but slots, so it can work on a copy of them.
      if (operand instanceof Operands.NewClosure closure) {
        closure.captured().forEach(this::share);
      }
      code.constant(operand, Operand.class);
      code.load(Locals.PROC);
      locals.packSlots();
      code.invoke(Operand.class, "get", 2);
    }
  }

  void emitPublish(Bindings.Publish publish) {
    code.constant(publish, Bindings.Publish.class);
    code.load(Locals.PROC);
    locals.loadClosure();
    emitCell(new Places.Local(publish.slot()));
    code.invoke(Bindings.Publish.class, "publish", 3);
  }

  /** Pushes an array of what {@code element} pushes, with each {@link Many} spread if need be. */
  void emitArray(int length, IntConsumer element, boolean flatten) {
    if (flatten) {
      code.load(Locals.PROC);
    }
    code.array(length, element);
    if (flatten) {
      code.invoke(Arguments.class, "flatten", 2);
    }
  }

  void emitUnpack(Bindings.Unpack unpack) {
    emit(unpack.values());
    code.invoke(Many.class, "all", 1);
    int values = locals.keep();
    for (int i = 0; i < unpack.values().count(); i++) {
      code.load(values);
      code.push(i);
      code.op(AALOAD);
      code.store(locals.slot(unpack.firstSlot() + i));
    }
  }

  void emitDeclare(int slot) {
    code.constant(Nil.NIL);
    code.store(locals.slot(slot));
    share(new Places.Local(slot));
  }

  /** A variable that is watched, or is the host's, is left to the interpreter. */
  void emitAssign(Bindings.Assign assign, Label interpret) {
    emitCell(assign.target());
    code.invoke(Cell.class, "link", 0);
    code.jump(IFNONNULL, interpret);
    emitCell(assign.target());
    emit(assign.value());
    code.invoke(Cell.class, "set", 1);
  }

  private void emitCell(Place place) {
    if (place instanceof Places.Local local) {
      share(local);
      code.load(locals.slot(local.slot()));
      code.cast(Cell.class);
    } else {
      locals.loadClosure();
      code.push(((Places.Captured) place).index());
      code.invoke(Closure.class, "cell", 1);
    }
  }

  private void share(Place place) {
    if (place instanceof Places.Local local) {
      shared.set(local.slot());
      code.load(locals.slot(local.slot()));
      code.invoke(Support.class, "share", 1);
      code.store(locals.slot(local.slot()));
    }
  }

  private void emitValues(Arguments arguments) {
    boolean flatten = listOf(arguments).stream().anyMatch(Operand::mayBeMany);
    emitArray(arguments.size(), i -> emit(arguments.operand(i)), flatten);
  }

  private void emitResult(Arguments arguments) {
    if (arguments.size() == 1) {
      emit(arguments.operand(0));
    } else {
      emitValues(arguments);
      code.invoke(Many.class, "of", 1);
    }
  }
}
