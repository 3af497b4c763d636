package dev.magritte.jit;

import static org.objectweb.asm.Opcodes.AASTORE;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ANEWARRAY;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.INSTANCEOF;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntConsumer;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Writes one method's bytecode, in terms of Java's classes rather than descriptors. */
final class Code {
  private static final Map<String, Method> METHODS = new ConcurrentHashMap<>();

  final MethodVisitor asm;
  private final HiddenClass owner;

  Code(HiddenClass owner, MethodVisitor asm) {
    this.owner = owner;
    this.asm = asm;
    asm.visitCode();
  }

  /** Returns the only method that a class declares with this name and count of parameters. */
  static Method method(Class<?> type, String name, int parameters) {
    return METHODS.computeIfAbsent(
        type.getName() + '.' + name + '/' + parameters,
        key -> {
          Method found = null;
          for (Method method : type.getDeclaredMethods()) {
            if (method.getName().equals(name) && method.getParameterCount() == parameters) {
              if (found != null) {
                throw new IllegalArgumentException("more than one " + key);
              }
              found = method;
            }
          }
          if (found == null) {
            throw new IllegalArgumentException("no " + key);
          }
          return found;
        });
  }

  void invoke(Class<?> type, String name, int parameters) {
    Method method = method(type, name, parameters);
    int virtual = type.isInterface() ? INVOKEINTERFACE : INVOKEVIRTUAL;
    asm.visitMethodInsn(
        Modifier.isStatic(method.getModifiers()) ? INVOKESTATIC : virtual,
        Type.getInternalName(type),
        name,
        Type.getMethodDescriptor(method),
        type.isInterface());
  }

  void constant(Object value) {
    owner.loadConstant(asm, value);
  }

  <T> void constant(T value, Class<T> type) {
    constant(value);
    cast(type);
  }

  void push(int value) {
    asm.visitLdcInsn(value);
  }

  void push(long value) {
    asm.visitLdcInsn(value);
  }

  void load(int local) {
    asm.visitVarInsn(ALOAD, local);
  }

  void store(int local) {
    asm.visitVarInsn(ASTORE, local);
  }

  /** Pushes a new array, whose element {@code i} is what {@code element} pushes for it. */
  void array(int length, IntConsumer element) {
    push(length);
    asm.visitTypeInsn(ANEWARRAY, Type.getInternalName(Object.class));
    for (int i = 0; i < length; i++) {
      op(DUP);
      push(i);
      element.accept(i);
      op(AASTORE);
    }
  }

  void cast(Class<?> type) {
    asm.visitTypeInsn(CHECKCAST, Type.getInternalName(type));
  }

  void instanceOf(Class<?> type) {
    asm.visitTypeInsn(INSTANCEOF, Type.getInternalName(type));
  }

  void op(int opcode) {
    asm.visitInsn(opcode);
  }

  void jump(int opcode, Label target) {
    asm.visitJumpInsn(opcode, target);
  }

  void mark(Label label) {
    asm.visitLabel(label);
  }

  void finish() {
    asm.visitMaxs(0, 0);
    asm.visitEnd();
  }
}
