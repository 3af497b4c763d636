package dev.magritte.jit;

import static org.objectweb.asm.Opcodes.AASTORE;
import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.ANEWARRAY;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.IF_ICMPGT;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INSTANCEOF;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.POP;

import dev.magritte.runtime.Proc;
import dev.magritte.runtime.stage.StageRun;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleInfo;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Writes one method's bytecode, in terms of Java's classes rather than descriptors. It drops what
 * no path reaches, so an emitter may jump away at any time and carry on as if it had not.
 *
 * <p>Instructions are kept until the class is complete, so one may depend on what comes after it.
 */
final class Code {
  /** Every compiled method has the process as its first parameter. */
  static final int PROC = 1;

  private static final Map<String, Method> METHODS = new ConcurrentHashMap<>();
  private final MethodVisitor writer;
  private final List<Consumer<MethodVisitor>> instructions = new ArrayList<>();
  private final List<Label> marks = new ArrayList<>();
  private final HiddenClass owner;
  private final Set<Label> reached = new HashSet<>();

  final Locals locals;
  private boolean live = true;

  Code(HiddenClass owner, MethodVisitor writer, int parameterSlots) {
    this.owner = owner;
    this.writer = writer;

    this.locals = new Locals(this, parameterSlots);
    locals.zeroVariables();
  }

  /** Returns the only method that a class declares with this name and count of parameters. */
  static Method method(Class<?> type, String name, int parameters) {
    return METHODS.computeIfAbsent(
        type.getName() + '.' + name + '/' + parameters,
        key -> {
          Method found = null;
          for (Method method : type.getDeclaredMethods()) {
            if (method.getName().equals(name)
                && method.getParameterCount() == parameters
                && !method.isBridge()) {
              if (found != null) {
                throw new IllegalArgumentException("more than one " + key);
              }
              found = method;
            }
          }
          return Objects.requireNonNull(found, key);
        });
  }

  void emit(Consumer<MethodVisitor> instruction) {
    if (live) {
      instructions.add(instruction);
    }
  }

  boolean isLive() {
    return live;
  }

  boolean isReached(Label label) {
    return reached.contains(label);
  }

  // Locals

  /** Moves the top of the stack to a new local, and returns that. */
  int keep(Class<?> type) {
    int local = locals.newLocal(type);
    store(local, type);
    return local;
  }

  void load(int local) {
    load(local, Object.class);
  }

  void load(int local, Class<?> type) {
    emit(out -> out.visitVarInsn(Type.getType(type).getOpcode(ILOAD), local));
  }

  void store(int local) {
    store(local, Object.class);
  }

  void store(int local, Class<?> type) {
    emit(out -> out.visitVarInsn(Type.getType(type).getOpcode(ISTORE), local));
  }

  // Values

  void constant(Object value) {
    if (live) {
      emit(owner.loadConstant(value));
    }
  }

  <T> void constant(T value, Class<T> type) {
    constant(value);
    cast(type);
  }

  void push(int value) {
    if (value >= 0 && value <= 5) {
      op(ICONST_0 + value);
    } else {
      emit(out -> out.visitLdcInsn(value));
    }
  }

  void push(long value) {
    emit(out -> out.visitLdcInsn(value));
  }

  void push(double value) {
    emit(out -> out.visitLdcInsn(value));
  }

  /** Pushes a new array, whose element {@code i} is what {@code element} pushes for it. */
  void array(Class<?> type, int length, IntConsumer element) {
    push(length);
    emit(out -> out.visitTypeInsn(ANEWARRAY, Type.getInternalName(type)));
    for (int i = 0; i < length; i++) {
      op(DUP);
      push(i);
      element.accept(i);
      op(AASTORE);
    }
  }

  /**
   * Pushes the slots as the interpreter keeps them. A method of its own makes the array, which the
   * JVM then need not compile where that is rare.
   */
  void pack(@Nullable Value[] slots) {
    List<Class<?>> types = new ArrayList<>();
    for (Value content : slots) {
      types.add(content == null ? void.class : content.heldAs());
      if (content != null) {
        content.push(this, content.heldAs());
      }
    }
    if (live) {
      emit(owner.invokePacker(types));
    }
  }

  /** Pushes a number that is only known once the class is complete. */
  void pushLater(IntSupplier number) {
    emit(out -> out.visitLdcInsn(number.getAsInt()));
  }

  /** Turns the top of the stack, which is of this type, into an object. */
  void box(Class<?> type) {
    if (type == void.class) {
      op(ACONST_NULL);
    } else if (type.isPrimitive()) {
      Class<?> box = MethodType.methodType(type).wrap().returnType();
      String descriptor = Type.getMethodDescriptor(Type.getType(box), Type.getType(type));
      emit(
          out ->
              out.visitMethodInsn(
                  INVOKESTATIC, Type.getInternalName(box), "valueOf", descriptor, false));
    }
  }

  void cast(Class<?> type) {
    emit(out -> out.visitTypeInsn(CHECKCAST, Type.getInternalName(type)));
  }

  void instanceOf(Class<?> type) {
    emit(out -> out.visitTypeInsn(INSTANCEOF, Type.getInternalName(type)));
  }

  void op(int opcode) {
    emit(out -> out.visitInsn(opcode));
  }

  // Calls

  void invoke(Class<?> type, String name, int parameters) {
    Method method = method(type, name, parameters);
    int virtual = type.isInterface() ? INVOKEINTERFACE : INVOKEVIRTUAL;
    emit(
        out ->
            out.visitMethodInsn(
                Modifier.isStatic(method.getModifiers()) ? INVOKESTATIC : virtual,
                Type.getInternalName(type),
                name,
                Type.getMethodDescriptor(method),
                type.isInterface()));
  }

  /** Calls a handle with what {@code arguments} pushes. All its references are {@code Object}s. */
  void invoke(MethodHandle handle, Runnable arguments) {
    MethodType erased = handle.type().erase();
    MethodHandleInfo plain = erased.equals(handle.type()) ? ownStaticMethod(handle) : null;
    if (plain != null) {
      // Until the JVM has optimised the code, this is many times faster than going through a
      // handle.
      arguments.run();
      String type = Type.getInternalName(plain.getDeclaringClass());
      emit(
          out ->
              out.visitMethodInsn(
                  INVOKESTATIC, type, plain.getName(), erased.toMethodDescriptorString(), false));
      return;
    }
    constant(handle.asType(erased), MethodHandle.class);
    arguments.run();
    String descriptor = erased.toMethodDescriptorString();
    emit(
        out ->
            out.visitMethodInsn(
                INVOKEVIRTUAL, "java/lang/invoke/MethodHandle", "invokeExact", descriptor, false));
  }

  /**
   * Returns what a handle is, if that is a static method of the engine's that this code can name.
   */
  private static @Nullable MethodHandleInfo ownStaticMethod(MethodHandle handle) {
    try {
      MethodHandleInfo info = MethodHandles.lookup().revealDirect(handle);
      Class<?> type = info.getDeclaringClass();
      boolean isOwn = type.getClassLoader() == Code.class.getClassLoader() && !type.isInterface();
      return isOwn && info.getReferenceKind() == MethodHandleInfo.REF_invokeStatic ? info : null;
    } catch (IllegalArgumentException composed) {
      return null;
    }
  }

  // Steps

  /** Jumps if the slice has enough steps left for a round of a loop. */
  void jumpIfStepsRemain(Label target) {
    load(PROC);
    invoke(Proc.class, "stepsLeft", 0);
    push(StageRun.STEPS_IN_RESERVE);
    jump(IF_ICMPGT, target);
  }

  /** Asks for the next slice if this one is nearly over. */
  void reserveSteps() {
    Label enough = new Label();
    jumpIfStepsRemain(enough);
    load(PROC);
    invoke(Proc.class, "extendTurn", 0);
    op(POP);
    mark(enough);
  }

  // Paths

  void jump(int opcode, Label target) {
    if (live) {
      emit(out -> out.visitJumpInsn(opcode, target));
      reached.add(target);
      live = opcode != GOTO;
    }
  }

  /** Writes an instruction that leaves the method. */
  void exit(int opcode) {
    op(opcode);
    live = false;
  }

  void mark(Label label) {
    live |= reached.contains(label);
    if (live) {
      emit(out -> out.visitLabel(label));
      marks.add(label);
    }
    if (instructions.size() - marks.size() > owner.mostBytes) {
      throw new TooBig();
    }
  }

  /** Has the code that {@code guarded} writes go to {@code handler} with what it throws. */
  void catching(Class<? extends Throwable> type, Label handler, Runnable guarded) {
    Label from = new Label();
    Label to = new Label();
    mark(from);
    int before = instructions.size();
    guarded.run();
    if (instructions.size() > before) {
      // Inner ranges are added first, and so come first in the table.
      instructions.add(
          out -> {
            out.visitLabel(to);
            if (to.getOffset() > from.getOffset()) {
              out.visitTryCatchBlock(from, to, handler, Type.getInternalName(type));
            }
          });
      reached.add(handler);
    }
  }

  void finish() {
    writer.visitCode();
    instructions.forEach(instruction -> instruction.accept(writer));
    if (!marks.isEmpty() && marks.get(marks.size() - 1).getOffset() > owner.mostBytes) {
      throw new TooBig();
    }
    writer.visitMaxs(0, 0);
    writer.visitEnd();
  }

  /** Gives up on a method that has grown too long. */
  static final class TooBig extends RuntimeException {
    private static final long serialVersionUID = 1;
  }
}
