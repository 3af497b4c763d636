package dev.magritte.jit;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * One class of compiled code. It is hidden, so it unloads with its script. The objects that its
 * code needs are static final fields, which the JVM treats as constants and inlines through.
 */
final class HiddenClass {
  private static final String OBJECT = Type.getDescriptor(Object.class);

  private final Class<?> base;
  private final String name;
  private final List<Object> constants = new ArrayList<>();
  private final IdentityHashMap<Object, Integer> indexes = new IdentityHashMap<>();
  private final List<Code> methods = new ArrayList<>();

  private final ClassWriter writer =
      new ClassWriter(ClassWriter.COMPUTE_FRAMES) {
        // Wherever paths join, the code holds values as Object and casts them at their use.
        @Override
        protected String getCommonSuperClass(String one, String other) {
          return Type.getInternalName(Object.class);
        }
      };

  /** {@code base} has one constructor, whose arguments {@link #instantiate} takes. */
  HiddenClass(Class<?> base) {
    this.base = base;
    this.name = Type.getInternalName(HiddenClass.class) + "$" + base.getSimpleName();
    writer.visit(V17, ACC_FINAL, name, null, Type.getInternalName(base), null);
  }

  Code override(Method method) {
    return method(ACC_PUBLIC, method.getName(), Type.getMethodDescriptor(method));
  }

  int mostLocals() {
    return methods.stream().mapToInt(Code::localCount).max().orElse(0);
  }

  void loadConstant(MethodVisitor code, Object value) {
    Integer index = indexes.get(value);
    if (index == null) {
      index = constants.size();
      indexes.put(value, index);
      constants.add(value);
    }
    code.visitFieldInsn(GETSTATIC, name, "c" + index, OBJECT);
  }

  Object instantiate(Object... args) {
    writeConstructor(base.getDeclaredConstructors()[0]);
    writeConstants();
    try {
      return MethodHandles.lookup()
          .defineHiddenClassWithClassData(writer.toByteArray(), constants, true)
          .lookupClass()
          .getDeclaredConstructors()[0]
          .newInstance(args);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot define compiled code", e);
    }
  }

  /** Is called by the class's initialiser. */
  static Object constant(MethodHandles.Lookup own, int index) throws IllegalAccessException {
    return MethodHandles.classDataAt(own, "_", Object.class, index);
  }

  private void writeConstructor(Constructor<?> inherited) {
    String descriptor = Type.getConstructorDescriptor(inherited);
    Code code = method(ACC_PUBLIC, "<init>", descriptor);
    code.load(0);
    int local = 1;
    for (Class<?> parameter : inherited.getParameterTypes()) {
      code.load(local++, parameter);
    }
    code.asm()
        .visitMethodInsn(INVOKESPECIAL, Type.getInternalName(base), "<init>", descriptor, false);
    code.exit(RETURN);
    code.finish();
  }

  private void writeConstants() {
    Code code = method(ACC_STATIC, "<clinit>", "()V");
    for (int i = 0; i < constants.size(); i++) {
      writer.visitField(ACC_STATIC | ACC_FINAL, "c" + i, OBJECT, null, null);
      code.invoke(MethodHandles.class, "lookup", 0);
      code.push(i);
      code.invoke(HiddenClass.class, "constant", 2);
      code.asm().visitFieldInsn(PUTSTATIC, name, "c" + i, OBJECT);
    }
    code.exit(RETURN);
    code.finish();
  }

  private Code method(int access, String method, String descriptor) {
    int parameters = Type.getArgumentsAndReturnSizes(descriptor) >> 2;
    Code code =
        new Code(this, writer.visitMethod(access, method, descriptor, null, null), parameters);
    methods.add(code);
    return code;
  }
}
