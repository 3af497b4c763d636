package dev.magritte.host.reflect;

import static org.objectweb.asm.Opcodes.ACC_ABSTRACT;
import static org.objectweb.asm.Opcodes.ACC_NATIVE;
import static org.objectweb.asm.Opcodes.ACC_SYNCHRONIZED;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASM9;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.INSTANCEOF;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.MONITORENTER;
import static org.objectweb.asm.Opcodes.NEWARRAY;
import static org.objectweb.asm.Opcodes.SASTORE;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Tells from its class file whether a method only reads and calculates, as most getters do. With no
 * loop, lock, write or unknown call, it cannot wait, call back or change what a script has read.
 */
public final class PlainReaders {
  /** How many methods are looked into for one answer, which also ends a recursion. */
  private static final int MOST_METHODS = 12;

  /**
   * Their methods on primitives and on themselves are plain, though some allocate or are native.
   */
  private static final Set<Class<?>> NUMERIC =
      Set.of(Math.class, Integer.class, Long.class, Double.class, Boolean.class, Character.class);

  private static final Set<String> OF_TEXT =
      Set.of("charAt", "equals", "equalsIgnoreCase", "hashCode", "startsWith", "endsWith");

  private int methodsLeft = MOST_METHODS;

  private PlainReaders() {}

  /** Tells whether a field or a method is plain, for an object of exactly this class. */
  public static boolean includes(Class<?> type, Member member) {
    if (member instanceof Field) {
      return true;
    }
    try {
      return member instanceof Method method
          && new PlainReaders()
              .isPlain(type, type.getMethod(method.getName(), method.getParameterTypes()));
    } catch (ReflectiveOperationException | IOException | LinkageError | RuntimeException unknown) {
      // ASM throws for a class file that is newer than itself.
      return false;
    }
  }

  /** {@code type} is the class of the method's own object, or null if that is not known. */
  private boolean isPlain(@Nullable Class<?> type, Method method)
      throws IOException, ClassNotFoundException {
    Class<?> owner = method.getDeclaringClass();
    if (methodsLeft-- == 0
        || (method.getModifiers() & (ACC_SYNCHRONIZED | ACC_NATIVE | ACC_ABSTRACT)) != 0) {
      return false;
    }
    Body body = new Body(method);
    try (InputStream in = owner.getResourceAsStream("/" + Type.getInternalName(owner) + ".class")) {
      if (in != null) {
        new ClassReader(in).accept(body.finder(), ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
      }
    }
    for (Invocation call : body.calls) {
      body.isPlain = body.isPlain && isPlain(call, owner, call.isOnItself ? type : null);
    }
    return body.isPlain;
  }

  private boolean isPlain(Invocation call, Class<?> caller, @Nullable Class<?> receiver)
      throws IOException, ClassNotFoundException {
    Class<?> named = Class.forName(call.owner.replace('/', '.'), false, caller.getClassLoader());
    Method method = call.findIn(named);
    if (method == null) {
      return false;
    } else if (NUMERIC.contains(named)) {
      return Arrays.stream(method.getParameterTypes()).allMatch(Class::isPrimitive);
    } else if (named == String.class && OF_TEXT.contains(call.name)) {
      return true;
    }
    int modifiers = method.getModifiers() | (named.getModifiers() & Modifier.FINAL);
    boolean isFixed = (modifiers & (Modifier.STATIC | Modifier.PRIVATE | Modifier.FINAL)) != 0;
    Method called = isFixed || call.isOfSuper ? method : call.findIn(receiver);
    return called != null && isPlain(receiver, called);
  }

  private record Invocation(
      String owner, String name, String descriptor, boolean isOnItself, boolean isOfSuper) {
    /** Returns the method that runs for objects of a class. */
    @Nullable Method findIn(@Nullable Class<?> type) {
      return Stream.concat(
              Stream.<Class<?>>iterate(type, it -> it != null, Class::getSuperclass)
                  .flatMap(it -> Arrays.stream(it.getDeclaredMethods())),
              type == null ? Stream.empty() : Arrays.stream(type.getMethods()))
          .filter(
              it -> it.getName().equals(name) && Type.getMethodDescriptor(it).equals(descriptor))
          .findFirst()
          .orElse(null);
    }
  }

  /** Reads one method's instructions, and gathers its calls. */
  private static final class Body extends MethodVisitor {
    private final Method method;
    private final Set<Label> passed = new HashSet<>();
    final Set<Invocation> calls = new HashSet<>();
    boolean isPlain;

    /** Whether the last instruction has pushed {@code this}. */
    private boolean hasItself;

    Body(Method method) {
      super(ASM9);
      this.method = method;
    }

    ClassVisitor finder() {
      return new ClassVisitor(ASM9) {
        @Override
        public @Nullable MethodVisitor visitMethod(
            int access, String name, String descriptor, String generics, String[] thrown) {
          boolean isSought =
              name.equals(method.getName()) && descriptor.equals(Type.getMethodDescriptor(method));
          isPlain |= isSought;
          return isSought ? Body.this : null;
        }
      };
    }

    private void note(boolean isAllowed) {
      isPlain &= isAllowed;
      hasItself = false;
    }

    @Override
    public void visitVarInsn(int opcode, int local) {
      hasItself = opcode == ALOAD && local == 0 && !Modifier.isStatic(method.getModifiers());
    }

    @Override
    public void visitMethodInsn(
        int opcode, String owner, String name, String descriptor, boolean isInterface) {
      boolean isOnItself = hasItself && descriptor.startsWith("()");
      calls.add(new Invocation(owner, name, descriptor, isOnItself, opcode == INVOKESPECIAL));
      note(true);
    }

    @Override
    public void visitInsn(int opcode) {
      note(opcode != MONITORENTER && (opcode < IASTORE || opcode > SASTORE));
    }

    @Override
    public void visitIntInsn(int opcode, int operand) {
      note(opcode != NEWARRAY);
    }

    @Override
    public void visitTypeInsn(int opcode, String type) {
      note(opcode == CHECKCAST || opcode == INSTANCEOF);
    }

    @Override
    public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
      note(opcode == GETFIELD || opcode == GETSTATIC);
    }

    @Override
    public void visitLdcInsn(Object value) {
      note(!(value instanceof ConstantDynamic));
    }

    @Override
    public void visitLabel(Label label) {
      passed.add(label);
      note(true);
    }

    @Override
    public void visitJumpInsn(int opcode, Label target) {
      note(!passed.contains(target));
    }

    @Override
    public void visitTableSwitchInsn(int least, int most, Label otherwise, Label... targets) {
      note(!passed.contains(otherwise) && Arrays.stream(targets).noneMatch(passed::contains));
    }

    @Override
    public void visitLookupSwitchInsn(Label otherwise, int[] keys, Label[] targets) {
      visitTableSwitchInsn(0, 0, otherwise, targets);
    }

    @Override
    public void visitTryCatchBlock(Label from, Label to, Label handler, String type) {
      note(false);
    }

    @Override
    public void visitInvokeDynamicInsn(String name, String type, Handle maker, Object... given) {
      note(false);
    }

    @Override
    public void visitMultiANewArrayInsn(String descriptor, int dimensions) {
      note(false);
    }
  }
}
