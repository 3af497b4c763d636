package dev.magritte.jit;

import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IFNONNULL;

import dev.magritte.interpreter.Closure;
import dev.magritte.interpreter.FunctionCode;
import dev.magritte.interpreter.Operand;
import dev.magritte.interpreter.Place;
import dev.magritte.interpreter.instruction.Arguments;
import dev.magritte.interpreter.instruction.Call;
import dev.magritte.interpreter.instruction.Delegation;
import dev.magritte.interpreter.instruction.MemberAccess;
import dev.magritte.interpreter.instruction.Operands;
import dev.magritte.interpreter.instruction.Places;
import dev.magritte.runtime.call.Primitive;
import dev.magritte.value.Cell;
import dev.magritte.value.Environments;
import dev.magritte.value.Many;
import dev.magritte.value.Nil;
import dev.magritte.value.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;

/**
 * Writes operands, by calling the methods that the interpreter calls. Working one out has no
 * effect, so the code may leave the whole instruction to the interpreter at any time.
 */
final class OperandEmitter {
  private static final Value NOTHING = new Value.Constant(Nil.NIL);

  private final ClauseEmitter clause;
  private final Code code;
  private final LookupEmitter lookups;

  OperandEmitter(ClauseEmitter clause) {
    this.clause = clause;
    this.code = clause.code;
    this.lookups = new LookupEmitter(clause);
  }

  Value value(Operand operand) {
    if (!code.isLive()) {
      return NOTHING;
    } else if (operand instanceof Operands.Constant constant) {
      return new Value.Constant(constant.value());
    } else if (operand instanceof Operands.Temporary temporary) {
      return clause.consume(temporary.slot());
    } else if (operand instanceof Places.Local local) {
      return lookups.read(clause.slot(local.slot()));
    } else if (operand instanceof Places.Dynamic variable) {
      return lookups.dynamic(variable.name());
    } else if (operand instanceof Places.Global global) {
      return Value.Local.of(lookups.global("global", global.name()), Object.class);
    } else if (operand instanceof Place place) {
      return cell(place).read(clause.frame);
    } else if (operand instanceof Operands.Head head) {
      return lookups.command(head);
    } else if (operand instanceof Delegation.InheritedHead head) {
      int command =
          inherited(
              head.parents(),
              parents -> {
                code.constant(head, Delegation.InheritedHead.class);
                code.load(Code.PROC);
                parents.push(code);
                code.invoke(Delegation.InheritedHead.class, "findIn", 2);
              },
              () -> value(head.otherwise()));
      return Value.Local.of(command, Object.class);
    }
    return composite(operand);
  }

  Value.Shared cell(Place place) {
    if (place instanceof Places.Local local && code.isLive()) {
      return (Value.Shared) clause.slot(local.slot());
    } else if (place instanceof Places.Captured captured) {
      return clause.activation.captured(captured.index());
    } else if (place instanceof Places.Global global) {
      return new Value.Shared(lookups.global("globalCell", global.name()));
    } else if (place instanceof Places.Dynamic variable) {
      return lookups.dynamicCell(variable.name());
    } else if (place instanceof Delegation.Inherited variable) {
      return new Value.Shared(
          inherited(
              variable.parents(),
              parents -> {
                parents.push(code);
                code.constant(variable.name(), String.class);
                code.invoke(Environments.class, "cell", 2);
              },
              () -> cell(variable.otherwise())));
    }
    clause.leaveBecause(Spill.Reason.UNSUPPORTED);
    return new Value.Shared(0);
  }

  /** Returns the local with the first thing that {@code search} finds among levels of parents. */
  private int inherited(List<Place> levels, Consumer<Value> search, Supplier<Value> otherwise) {
    Label found = new Label();
    int local = code.locals.newLocal(Object.class);
    for (Place level : levels) {
      search.accept(value(level));
      code.store(local);
      code.load(local);
      code.jump(IFNONNULL, found);
    }
    otherwise.get().push(code);
    code.store(local);
    code.mark(found);
    return local;
  }

  private Value composite(Operand operand) {
    if (operand instanceof Operands.NewVector vector) {
      pushVector(vector.elements());
    } else if (operand instanceof Operands.Counted counted) {
      return counted(counted);
    } else if (operand instanceof MemberAccess.WholeCommand whole) {
      Value member = value(whole.member());
      // A map's key may take the place of its method.
      if (member instanceof Value.Method method
          && method.targets().stream().noneMatch(it -> Map.class.isAssignableFrom(it.type()))) {
        return member;
      }
      value(whole.source()).push(code);
      member.push(code);
      code.invoke(MemberAccess.WholeCommand.class, "of", 2);
    } else if (operand instanceof Operands.Spread spread) {
      value(spread.vector()).push(code);
      code.invoke(Operands.Spread.class, "spread", 1);
      return Value.keep(code).orMany();
    } else if (operand instanceof Operands.Interpolation interpolation) {
      List<Value> parts = interpolation.parts().stream().map(this::result).toList();
      code.load(Code.PROC);
      pushArray(parts);
      code.invoke(Operands.Interpolation.class, "join", 2);
      return Value.keep(code).expecting(String.class);
    } else if (operand instanceof Operands.NewClosure closure) {
      List<Value.Shared> cells = closure.captured().stream().map(this::cell).toList();
      pushClosure();
      code.constant(closure.code(), FunctionCode.class);
      code.array(Cell.class, cells.size(), i -> cells.get(i).pushCell(code));
      code.invoke(Closure.class, "inner", 2);
      return Value.keep(code).closureOf(closure.code());
    } else if (operand instanceof Operands.NewEnvironment environment) {
      code.constant(environment, Operands.NewEnvironment.class);
      pushArray(Arrays.stream(environment.keySlots()).mapToObj(clause::slot).toList());
      code.invoke(Operands.NewEnvironment.class, "make", 1);
    } else if (operand instanceof Delegation.Parents parents) {
      Value earlier = parents.earlier() == null ? null : value(parents.earlier());
      Value parent = value(parents.parent());
      if (earlier == null) {
        code.op(ACONST_NULL);
      } else {
        earlier.push(code);
      }
      parent.push(code);
      code.invoke(Delegation.Parents.class, "of", 2);
    } else if (operand instanceof Delegation.Child child) {
      List.of(value(child.own()), value(child.parents())).forEach(part -> part.push(code));
      code.invoke(Delegation.class, "adopt", 2);
    } else {
      clause.leaveBecause(Spill.Reason.UNSUPPORTED);
    }
    return Value.keep(code);
  }

  private void pushVector(Arguments elements) {
    if (elements.size() < 2 || !(elements.operand(0) instanceof Operands.Spread first)) {
      pushFlattened(values(elements, null));
      code.invoke(Vector.class, "of", 1);
      return;
    }
    List<Value> parts = new ArrayList<>(List.of(value(first.vector())));
    for (int i = 1; i < elements.size(); i++) {
      parts.add(value(elements.operand(i)));
    }
    code.load(Code.PROC);
    pushArray(parts);
    code.invoke(Operands.NewVector.class, "extend", 2);
  }

  private Value counted(Operands.Counted counted) {
    Value values = result(counted.values());
    if (counted.count() == 1 && !values.mayBeMany()) {
      return values;
    }
    code.constant(counted, Operands.Counted.class);
    values.push(code);
    code.invoke(Operands.Counted.class, "check", 1);
    return counted.count() == 1 ? Value.keep(code) : Value.keep(code).orMany();
  }

  /** Returns a row of operands as their only value, or a {@link Many}. */
  private Value result(Arguments arguments) {
    if (arguments.size() == 1) {
      return value(arguments.operand(0));
    }
    pushFlattened(values(arguments, null));
    code.invoke(Many.class, "of", 1);
    return Value.keep(code).orMany();
  }

  /** Returns a row of operands. With {@code seen}, each is taken to be one value like before. */
  List<Value> values(Arguments arguments, @Nullable Call seen) {
    List<Value> values = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      Operand operand = arguments.operand(i);
      if (operand instanceof Operands.Spread spread
          && spread.vector() instanceof Places.Local local
          && code.isLive()
          && clause.slot(local.slot()) instanceof Value.Rest rest) {
        values.addAll(rest.elements());
      } else if (seen != null && isNumberInCell(operand, seen, i)) {
        values.add(
            cell((Place) operand).readUnboxed(clause, Objects.requireNonNull(seen.classAt(i))));
      } else if (seen != null && !(operand instanceof Operands.Spread)) {
        values.add(guess(value(operand), seen.classAt(i)));
      } else {
        values.add(value(operand));
      }
    }
    return values;
  }

  private boolean isNumberInCell(Operand operand, Call call, int position) {
    boolean isCell =
        operand instanceof Places.Captured
            || (operand instanceof Places.Local local
                && code.isLive()
                && clause.slot(local.slot()) instanceof Value.Shared);
    return isCell
        && (call.classAt(position) == Long.class || call.classAt(position) == Double.class)
        && call.usualCallee() instanceof Primitive primitive
        && primitive.directs() != null;
  }

  private Value guess(Value value, @Nullable Class<?> seen) {
    if (!(value instanceof Value.Local local)) {
      return value;
    } else if (local.mayBeMany()) {
      local.push(code);
      code.instanceOf(Many.class);
      code.jump(IFNE, clause.missed);
    }
    return seen == null || local.function() != null ? local.asOne() : local.asOne().expecting(seen);
  }

  /** Pushes an array of the values, with each {@link Many} spread in its place. */
  void pushFlattened(List<Value> values) {
    boolean mayBeMany = values.stream().anyMatch(Value::mayBeMany);
    if (mayBeMany) {
      code.load(Code.PROC);
    }
    pushArray(values);
    if (mayBeMany) {
      code.invoke(Arguments.class, "flatten", 2);
    }
  }

  private void pushArray(List<Value> values) {
    code.array(Object.class, values.size(), i -> values.get(i).push(code));
  }

  void pushClosure() {
    clause.activation.closure.push(code);
    code.cast(Closure.class);
  }
}
