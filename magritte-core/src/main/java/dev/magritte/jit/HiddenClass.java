package dev.magritte.jit;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * One class of compiled code. It is hidden, so it unloads with its script. The objects that its
 * code needs are static final fields, which the JVM treats as constants and inlines through.
 */
final class HiddenClass {
  private static final String OBJECT = Type.getDescriptor(Object.class);

  /** The size that none of its methods may pass. */
  final int mostBytes;

  private final Class<?> base;
  private final String name;
  private final List<Object> constants = new ArrayList<>();
  private final IdentityHashMap<Object, Integer> indexes = new IdentityHashMap<>();
  private final Map<List<Class<?>>, String> packers = new HashMap<>();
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
  HiddenClass(Class<?> base, int mostBytes) {
    this.mostBytes = mostBytes;
    this.base = base;
    this.name = Type.getInternalName(HiddenClass.class) + "$" + base.getSimpleName();
    writer.visit(V17, ACC_FINAL, name, null, Type.getInternalName(base), null);
  }

  Code override(Method method) {
    return method(ACC_PUBLIC, method.getName(), Type.getMethodDescriptor(method));
  }

  int mostLocals() {
    return methods.stream().mapToInt(code -> code.locals.count()).max().orElse(0);
  }

  Consumer<MethodVisitor> loadConstant(Object value) {
    Integer index = indexes.get(value);
    if (index == null) {
      index = constants.size();
      indexes.put(value, index);
      constants.add(value);
    }
    String field = "c" + index;
    return out -> out.visitFieldInsn(GETSTATIC, name, field, OBJECT);
  }

  /** Calls a method that puts values of these types in an array. {@code void} leaves a gap. */
  Consumer<MethodVisitor> invokePacker(List<Class<?>> types) {
    List<Class<?>> parameters = new ArrayList<>(types);
    parameters.removeAll(List.of(void.class));
    String descriptor =
        MethodType.methodType(Object[].class, parameters).toMethodDescriptorString();
    if (packers.putIfAbsent(types, "pack" + packers.size()) == null) {
      Code code = method(ACC_STATIC, Objects.requireNonNull(packers.get(types)), descriptor);
      int[] local = {0};
      code.array(
          Object.class,
          types.size(),
          i -> {
            if (types.get(i) != void.class) {
              code.load(local[0], types.get(i));
              local[0] += Type.getType(types.get(i)).getSize();
            }
            code.box(types.get(i));
          });
      code.exit(ARETURN);
    }
    return out -> out.visitMethodInsn(INVOKESTATIC, name, packers.get(types), descriptor, false);
  }

  Object instantiate(Object... args) {

    writeConstructor(base.getDeclaredConstructors()[0]);
    writeConstants();
    methods.forEach(Code::finish);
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
    code.emit(
        out ->
            out.visitMethodInsn(
                INVOKESPECIAL, Type.getInternalName(base), "<init>", descriptor, false));
    code.exit(RETURN);
  }

  private void writeConstants() {
    Code code = method(ACC_STATIC, "<clinit>", "()V");
    for (int i = 0; i < constants.size(); i++) {
      String field = "c" + i;
      writer.visitField(ACC_STATIC | ACC_FINAL, field, OBJECT, null, null);
      code.invoke(MethodHandles.class, "lookup", 0);
      code.push(i);
      code.invoke(HiddenClass.class, "constant", 2);
      code.emit(out -> out.visitFieldInsn(PUTSTATIC, name, field, OBJECT));
    }
    code.exit(RETURN);
  }

  private Code method(int access, String method, String descriptor) {
    int parameters = Type.getArgumentsAndReturnSizes(descriptor) >> 2;
    Code code =
        new Code(this, writer.visitMethod(access, method, descriptor, null, null), parameters);
    methods.add(code);
    return code;
  }
}
