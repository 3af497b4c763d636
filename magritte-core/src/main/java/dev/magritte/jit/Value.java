package dev.magritte.jit;

import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNONNULL;
import static org.objectweb.asm.Opcodes.IFNULL;
import static org.objectweb.asm.Opcodes.IF_ACMPNE;

import dev.magritte.interpreter.Closure;
import dev.magritte.interpreter.FunctionCode;
import dev.magritte.interpreter.instruction.MemberAccess;
import dev.magritte.runtime.call.DirectCall;
import dev.magritte.value.Cell;
import dev.magritte.value.Vector;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;

/** A script's value as the compiler knows it: where it is, and what is certain or likely of it. */
sealed interface Value {
  /** Pushes it as an object. */
  void push(Code code);

  /** Returns its exact class if that is certain or likely, and otherwise {@code Object}. */
  default Class<?> likelyClass() {
    return Object.class;
  }

  default boolean mayBeMany() {
    return false;
  }

  /** Returns {@code long}, {@code double} or {@code Object}. */
  default Class<?> heldAs() {
    return Object.class;
  }

  /** As {@link #heldAs}, but also for a constant that need not stay the object that it is. */
  default Class<?> unboxedAs() {
    return heldAs();
  }

  /** Visits the JVM locals that {@link #push} reads. */
  default void forEachLocal(IntConsumer action) {}

  /** Moves an object from the stack to a local. */
  static Local keep(Code code) {
    return Local.of(code.keep(Object.class), Object.class);
  }

  /** Returns it in the form that an argument of its likely class is passed in, or jumps away. */
  default Value confirm(Code code, Label otherwise) {
    return this;
  }

  /** Pushes it as this type, which must be one that it is held as or {@code Object}. */
  default void push(Code code, Class<?> type) {
    push(code);
  }

  record Constant(Object value) implements Value {
    @Override
    public void push(Code code) {
      code.constant(value);
    }

    @Override
    public void push(Code code, Class<?> type) {
      if (type == long.class) {
        code.push((long) (Long) value);
      } else if (type == int.class) {
        code.push((int) (Integer) value);
      } else if (type == double.class) {
        code.push((double) (Double) value);
      } else {
        push(code);
      }
    }

    @Override
    public Class<?> likelyClass() {
      return value.getClass();
    }

    /** A literal such as {@code 007} is known by its identity, unless that is the JDK's own box. */
    @Override
    public Class<?> unboxedAs() {
      return value instanceof Long whole && value == Long.valueOf(whole)
          ? long.class
          : Object.class;
    }
  }

  /**
   * A JVM local.
   *
   * @param type {@code long}, {@code double} or {@code Object}
   * @param function its code, if it is surely a closure of the file that is being compiled
   * @param magnitude as {@link DirectCall.Argument#magnitude}, for a double
   */
  record Local(
      int index,
      Class<?> type,
      Class<?> likelyClass,
      boolean mayBeMany,
      @Nullable FunctionCode function,
      int magnitude)
      implements Value {
    static Local of(int index, Class<?> type) {
      Class<?> box = type == long.class ? Long.class : type == double.class ? Double.class : type;
      return new Local(index, type, box, false, null, DirectCall.ANY_MAGNITUDE);
    }

    Local orMany() {
      return new Local(index, type, likelyClass, true, function, magnitude);
    }

    Local within(int known) {
      return new Local(index, type, likelyClass, mayBeMany, function, known);
    }

    Local expecting(Class<?> likely) {
      return type.isPrimitive()
          ? this
          : new Local(index, type, likely, mayBeMany, function, magnitude);
    }

    Local asOne() {
      return new Local(index, type, likelyClass, false, function, magnitude);
    }

    Local closureOf(FunctionCode code) {
      return new Local(index, type, Closure.class, false, code, magnitude);
    }

    @Override
    public void push(Code code) {
      code.load(index, type);
      code.box(type);
    }

    @Override
    public void push(Code code, Class<?> wanted) {
      code.load(index, type);
      if (!wanted.isPrimitive()) {
        code.box(type);
      }
    }

    @Override
    public Class<?> heldAs() {
      return type;
    }

    @Override
    public void forEachLocal(IntConsumer action) {
      action.accept(index);
    }

    @Override
    public Value confirm(Code code, Label otherwise) {
      if (type.isPrimitive() || likelyClass == Object.class) {
        return this;
      }
      code.load(index);
      if (likelyClass != Long.class && likelyClass != Double.class) {
        // The class may be a host's, which this code could not name.
        code.invoke(Object.class, "getClass", 0);
        code.constant(likelyClass);
        code.jump(IF_ACMPNE, otherwise);
        return asOne();
      }
      Class<?> primitive = likelyClass == Long.class ? long.class : double.class;
      code.instanceOf(likelyClass);
      code.jump(IFEQ, otherwise);
      code.load(index);
      code.cast(likelyClass);
      code.invoke(likelyClass, primitive + "Value", 0);
      return of(code.keep(primitive), primitive);
    }
  }

  /** What a slot holds once it is shared. It is no value itself: {@link #read} gives that. */
  record Shared(int index) implements Value {
    @Override
    public void push(Code code) {
      code.load(index);
    }

    void pushCell(Code code) {
      code.load(index);
      code.cast(Cell.class);
    }

    void readAhead(Code code) {
      Label done = new Label();
      pushCell(code);
      code.invoke(Cell.class, "link", 0);
      code.jump(IFNULL, done);
      code.load(Code.PROC);
      pushCell(code);
      code.invoke(Support.class, "readAhead", 2);
      code.mark(done);
    }

    /** As {@link #read}, for a variable that is likely to hold a long or a double. */
    Value readUnboxed(Caller caller, Class<?> box) {
      Code code = caller.code;
      Class<?> type = box == Long.class ? long.class : double.class;
      Branches ways = new Branches(caller.frame);
      Label boxed = new Label();
      pushCell(code);
      code.invoke(Cell.class, "holds" + box.getSimpleName(), 0);
      code.jump(IFEQ, boxed);
      pushCell(code);
      code.invoke(Cell.class, "held" + box.getSimpleName(), 0);
      ways.end(Local.of(code.keep(type), type));
      code.mark(boxed);
      ways.end(read(caller.frame).expecting(box).confirm(code, caller.missed));
      return ways.join();
    }

    /** Each way has a branch of its own here, so the JVM leaves out those that are not taken. */
    Local read(Caller.Frame frame) {
      Code code = frame.code();
      Label linked = new Label();
      Label done = new Label();
      int value = code.locals.newLocal(Object.class);
      pushCell(code);
      code.invoke(Cell.class, "link", 0);
      code.jump(IFNONNULL, linked);
      pushCell(code);
      code.invoke(Cell.class, "held", 0);
      code.store(value);
      code.jump(GOTO, done);
      code.mark(linked);
      code.load(Code.PROC);
      pushCell(code);
      code.invoke(Support.class, "kept", 2);
      code.store(value);
      code.load(value);
      code.jump(IFNONNULL, done);
      code.load(Code.PROC);
      pushCell(code);
      code.pushLater(() -> frame.compilation().callsHost() ? 1 : 0);
      code.invoke(Support.class, "readAnew", 3);
      code.store(value);
      code.mark(done);
      return Local.of(value, Object.class);
    }

    @Override
    public void forEachLocal(IntConsumer action) {
      action.accept(index);
    }
  }

  /** A vector of the remaining arguments, which is made only if something needs it whole. */
  record Rest(List<Value> elements) implements Value {
    @Override
    public void push(Code code) {
      code.array(Object.class, elements.size(), i -> elements.get(i).push(code));
      code.invoke(Vector.class, "of", 1);
    }

    @Override
    public void forEachLocal(IntConsumer action) {
      elements.forEach(element -> element.forEachLocal(action));
    }
  }

  /** A method of an object of one of these classes, which is made a command only if need be. */
  record Method(Local receiver, MemberAccess.Get lookup, List<MemberAccess.Target> targets)
      implements Value {
    @Override
    public void push(Code code) {
      code.constant(lookup, MemberAccess.Get.class);
      code.load(Code.PROC);
      receiver.push(code);
      code.invoke(Support.class, "method", 3);
    }

    @Override
    public void forEachLocal(IntConsumer action) {
      receiver.forEachLocal(action);
    }
  }
}
