package dev.magritte.jit;

import static org.objectweb.asm.Opcodes.AASTORE;
import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.ANEWARRAY;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DCONST_0;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INSTANCEOF;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.LCONST_0;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleInfo;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Writes one method's bytecode, in terms of Java's classes rather than descriptors. It drops what
 * no path reaches, so an emitter may jump away at any time and carry on as if it had not.
 */
final class Code {
  /** Every compiled method has the process as its first parameter. */
  static final int PROC = 1;

  /** Past this size the JVM would leave the method to its own interpreter. */
  private static final int MOST_BYTES = 7900;

  private static final Map<String, Method> METHODS = new ConcurrentHashMap<>();
  private static final MethodVisitor NOWHERE = new MethodVisitor(org.objectweb.asm.Opcodes.ASM9) {};

  private final MethodVisitor writer;
  private final HiddenClass owner;
  private final Set<Label> reached = new HashSet<>();

  /** The locals that are given a zero at the start, by their index. */
  private final Map<Integer, Class<?>> zeroed = new LinkedHashMap<>();

  private record Scratch(int index, Class<?> kind) {}

  private final List<Scratch> inUse = new ArrayList<>();
  private final List<Scratch> free = new ArrayList<>();
  private final BitSet preserved = new BitSet();

  private final Label prologue = new Label();
  private final Label start = new Label();
  private final int parameterSlots;
  private int locals;
  private boolean live = true;

  Code(HiddenClass owner, MethodVisitor writer, int parameterSlots) {
    this.owner = owner;
    this.writer = writer;
    this.parameterSlots = parameterSlots;
    this.locals = parameterSlots;
    writer.visitCode();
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

  MethodVisitor asm() {
    return live ? writer : NOWHERE;
  }

  boolean isLive() {
    return live;
  }

  /** Starts a method that will have {@link #newVariable}s, whose zeros are written at its end. */
  void begin() {
    jump(GOTO, prologue);
    reached.add(start);
    mark(start);
  }

  // Locals

  int localCount() {
    return locals;
  }

  /** Returns a local that is free until the end of the current {@linkplain #scoped scope}. */
  int newLocal(Class<?> type) {
    Class<?> kind = type.isPrimitive() ? type : Object.class;
    for (int i = 0; i < free.size(); i++) {
      if (free.get(i).kind() == kind) {
        inUse.add(free.remove(i));
        return inUse.get(inUse.size() - 1).index();
      }
    }
    inUse.add(new Scratch(unusedLocal(type), kind));
    return inUse.get(inUse.size() - 1).index();
  }

  /** Returns a local that starts as zero or null, and is used for nothing else. */
  int newVariable(Class<?> type) {
    int local = unusedLocal(type);
    zeroed.put(local, type);
    return local;
  }

  private int unusedLocal(Class<?> type) {
    locals += Type.getType(type).getSize();
    return locals - Type.getType(type).getSize();
  }

  /**
   * Frees the locals that {@code body} takes, since many would make the class slow to verify.
   *
   * @param keepsPreserved whether those that it {@linkplain #preserve preserves} outlast it
   */
  void scoped(boolean keepsPreserved, Runnable body) {
    int mark = inUse.size();
    body.run();
    for (int i = inUse.size() - 1; i >= mark; i--) {
      if (!keepsPreserved || !preserved.get(inUse.get(i).index())) {
        preserved.clear(inUse.get(i).index());
        free.add(inUse.remove(i));
      }
    }
  }

  /** Moves the top of the stack to a new local, and returns that. */
  int keep(Class<?> type) {
    int local = newLocal(type);
    store(local, type);
    return local;
  }

  /** Makes a local readable on any path. */
  void preserve(int local, Class<?> type) {
    if (local >= parameterSlots) {
      zeroed.put(local, type);
      preserved.set(local);
    }
  }

  void load(int local) {
    load(local, Object.class);
  }

  void load(int local, Class<?> type) {
    asm().visitVarInsn(Type.getType(type).getOpcode(ILOAD), local);
  }

  void store(int local) {
    store(local, Object.class);
  }

  void store(int local, Class<?> type) {
    asm().visitVarInsn(Type.getType(type).getOpcode(ISTORE), local);
  }

  // Values

  void constant(Object value) {
    if (live) {
      owner.loadConstant(writer, value);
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
      asm().visitLdcInsn(value);
    }
  }

  void push(long value) {
    asm().visitLdcInsn(value);
  }

  void push(double value) {
    asm().visitLdcInsn(value);
  }

  /** Pushes a new array, whose element {@code i} is what {@code element} pushes for it. */
  void array(Class<?> type, int length, IntConsumer element) {
    push(length);
    asm().visitTypeInsn(ANEWARRAY, Type.getInternalName(type));
    for (int i = 0; i < length; i++) {
      op(DUP);
      push(i);
      element.accept(i);
      op(AASTORE);
    }
  }

  /** Turns the top of the stack, which is of this type, into an object. */
  void box(Class<?> type) {
    if (type == void.class) {
      op(ACONST_NULL);
    } else if (type.isPrimitive()) {
      Class<?> box = MethodType.methodType(type).wrap().returnType();
      String descriptor = Type.getMethodDescriptor(Type.getType(box), Type.getType(type));
      asm().visitMethodInsn(INVOKESTATIC, Type.getInternalName(box), "valueOf", descriptor, false);
    }
  }

  void cast(Class<?> type) {
    asm().visitTypeInsn(CHECKCAST, Type.getInternalName(type));
  }

  void instanceOf(Class<?> type) {
    asm().visitTypeInsn(INSTANCEOF, Type.getInternalName(type));
  }

  void op(int opcode) {
    asm().visitInsn(opcode);
  }

  // Calls

  void invoke(Class<?> type, String name, int parameters) {
    Method method = method(type, name, parameters);
    int virtual = type.isInterface() ? INVOKEINTERFACE : INVOKEVIRTUAL;
    asm()
        .visitMethodInsn(
            Modifier.isStatic(method.getModifiers()) ? INVOKESTATIC : virtual,
            Type.getInternalName(type),
            name,
            Type.getMethodDescriptor(method),
            type.isInterface());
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
      asm()
          .visitMethodInsn(
              INVOKESTATIC, type, plain.getName(), erased.toMethodDescriptorString(), false);
      return;
    }
    constant(handle.asType(erased), MethodHandle.class);
    arguments.run();
    String descriptor = erased.toMethodDescriptorString();
    asm()
        .visitMethodInsn(
            INVOKEVIRTUAL, "java/lang/invoke/MethodHandle", "invokeExact", descriptor, false);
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

  // Paths

  void jump(int opcode, Label target) {
    if (live) {
      writer.visitJumpInsn(opcode, target);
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
    writer.visitLabel(label);
    live |= reached.contains(label);
    if (label.getOffset() > MOST_BYTES) {
      throw new TooBig();
    }
  }

  /** Has the code that {@code guarded} writes go to {@code handler} with what it throws. */
  void catching(Class<? extends Throwable> type, Label handler, Runnable guarded) {
    Label from = new Label();
    Label to = new Label();
    mark(from);
    guarded.run();
    mark(to);
    // Inner ranges are added first, and so come first in the table.
    if (to.getOffset() > from.getOffset()) {
      writer.visitTryCatchBlock(from, to, handler, Type.getInternalName(type));
      reached.add(handler);
    }
  }

  void finish() {
    if (reached.contains(prologue)) {
      mark(prologue);
      zeroed.forEach(
          (local, type) -> {
            op(
                type == long.class
                    ? LCONST_0
                    : type == double.class
                        ? DCONST_0
                        : type.isPrimitive() ? ICONST_0 : ACONST_NULL);
            store(local, type);
          });
      jump(GOTO, start);
    }
    writer.visitMaxs(0, 0);
    writer.visitEnd();
  }

  /** Gives up on a method that has grown too long. */
  static final class TooBig extends RuntimeException {
    private static final long serialVersionUID = 1;
  }
}
