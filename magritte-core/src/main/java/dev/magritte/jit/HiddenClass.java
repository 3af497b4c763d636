package dev.magritte.jit;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import dev.magritte.interpreter.Compiled;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * One subclass of {@link Compiled}. It is hidden, so it unloads with its function. The objects that
 * its code needs are static final fields, which the JVM treats as constants and inlines through.
 */
final class HiddenClass {
  private static final String NAME = Type.getInternalName(HiddenClass.class) + "$Function";
  private static final String SUPER = Type.getInternalName(Compiled.class);
  private static final String OBJECT = Type.getDescriptor(Object.class);

  private final List<Object> constants = new ArrayList<>();
  private final IdentityHashMap<Object, Integer> indexes = new IdentityHashMap<>();
  private final ClassWriter writer =
      new ClassWriter(ClassWriter.COMPUTE_FRAMES) {
        // Wherever paths join, the code holds values as Object and casts them at their use.
        @Override
        protected String getCommonSuperClass(String one, String other) {
          return Type.getInternalName(Object.class);
        }
      };

  HiddenClass() {
    writer.visit(V17, ACC_FINAL, NAME, null, SUPER, null);
  }

  Code override(Method method) {
    return method(ACC_PUBLIC, method.getName(), Type.getMethodDescriptor(method));
  }

  void loadConstant(MethodVisitor code, Object value) {
    Integer index = indexes.get(value);
    if (index == null) {
      index = constants.size();
      indexes.put(value, index);
      constants.add(value);
    }
    code.visitFieldInsn(GETSTATIC, NAME, "c" + index, OBJECT);
  }

  Compiled instantiate(int arity) {
    writeConstructor(arity);
    writeConstants();
    try {
      Class<?> defined =
          MethodHandles.lookup()
              .defineHiddenClassWithClassData(writer.toByteArray(), constants, true)
              .lookupClass();
      return (Compiled) defined.getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot define a compiled function", e);
    }
  }

  /** Is called by the class's initialiser. */
  static Object constant(MethodHandles.Lookup own, int index) throws IllegalAccessException {
    return MethodHandles.classDataAt(own, "_", Object.class, index);
  }

  private void writeConstructor(int arity) {
    Code code = method(ACC_PUBLIC, "<init>", "()V");
    code.asm.visitVarInsn(ALOAD, 0);
    code.push(arity);
    code.asm.visitMethodInsn(INVOKESPECIAL, SUPER, "<init>", "(I)V", false);
    code.op(RETURN);
    code.finish();
  }

  private void writeConstants() {
    Code code = method(ACC_STATIC, "<clinit>", "()V");
    for (int i = 0; i < constants.size(); i++) {
      writer.visitField(ACC_STATIC | ACC_FINAL, "c" + i, OBJECT, null, null);
      code.invoke(MethodHandles.class, "lookup", 0);
      code.push(i);
      code.invoke(HiddenClass.class, "constant", 2);
      code.asm.visitFieldInsn(PUTSTATIC, NAME, "c" + i, OBJECT);
    }
    code.op(RETURN);
    code.finish();
  }

  private Code method(int access, String name, String descriptor) {
    return new Code(this, writer.visitMethod(access, name, descriptor, null, null));
  }
}
