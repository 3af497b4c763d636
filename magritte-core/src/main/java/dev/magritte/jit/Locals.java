package dev.magritte.jit;

import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.DCONST_0;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.LCONST_0;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.objectweb.asm.Type;

/** Hands out the JVM locals of one method, and zeroes those that a spill may read unfilled. */
final class Locals {
  private final Code code;

  /** The locals that are given a zero at the start of the method, or of the innermost region. */
  private List<Scratch> zeroed = new ArrayList<>();

  private final List<Scratch> zeroedAtStart = zeroed;

  private record Scratch(int index, Class<?> kind) {}

  private final List<Scratch> inUse = new ArrayList<>();
  private final List<Scratch> free = new ArrayList<>();
  private final BitSet preserved = new BitSet();

  private final Map<Class<?>, Integer> passing = new HashMap<>();
  private int count;

  Locals(Code code, int parameterSlots) {
    this.code = code;
    this.count = parameterSlots;
  }

  /** Writes the start of the method. */
  void zeroVariables() {
    emitZeros(zeroedAtStart);
  }

  int count() {
    return count;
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

  /** Returns a local that starts the method as zero or null, and is used for nothing else. */
  int newVariable(Class<?> type) {
    return newZeroed(type, zeroedAtStart);
  }

  /** Returns the method's one local of a type for a value that only crosses a jump. */
  int passing(Class<?> type) {
    return passing.computeIfAbsent(type, this::newVariable);
  }

  /** Returns a maker of variables that are zero at the start of the current {@link #region}. */
  ToIntFunction<Class<?>> variablesOfRegion() {
    List<Scratch> ofRegion = zeroed;
    return type -> newZeroed(type, ofRegion);
  }

  private int newZeroed(Class<?> type, List<Scratch> among) {
    int local = unusedLocal(type);
    among.add(new Scratch(local, type));
    return local;
  }

  private int unusedLocal(Class<?> type) {
    count += Type.getType(type).getSize();
    return count - Type.getType(type).getSize();
  }

  /**
   * Frees the locals that {@code body} takes, since many would make the class slow to verify. Those
   * that it {@linkplain #preserve preserves} last to the end of the region.
   */
  void scoped(Runnable body) {
    int mark = inUse.size();
    body.run();
    for (int i = inUse.size() - 1; i >= mark; i--) {
      if (!preserved.get(inUse.get(i).index())) {
        free.add(inUse.remove(i));
      }
    }
  }

  /**
   * Writes code whose preserved locals and variables are zero at its start, and free after its end.
   * Zeroed any earlier, they would be kept alive round every loop that the code is in.
   */
  void region(Runnable body) {

    List<Scratch> outer = zeroed;
    zeroed = new ArrayList<>();
    int mark = inUse.size();
    emitZeros(zeroed);
    body.run();
    for (int i = inUse.size() - 1; i >= mark; i--) {
      Scratch local = inUse.remove(i);
      if (preserved.get(local.index())) {
        preserved.clear(local.index());
        zeroed.add(local);
      }
      free.add(local);
    }

    zeroed = outer;
  }

  /** Zeroes the locals that the list has in the end. */
  private void emitZeros(List<Scratch> locals) {
    code.emit(
        out -> {
          for (Scratch local : locals) {
            Class<?> type = local.kind();
            int ofPrimitive =
                type == long.class ? LCONST_0 : type == double.class ? DCONST_0 : ICONST_0;
            out.visitInsn(type.isPrimitive() ? ofPrimitive : ACONST_NULL);
            out.visitVarInsn(Type.getType(type).getOpcode(ISTORE), local.index());
          }
        });
  }

  void zero(int local, Class<?> type) {
    emitZeros(List.of(new Scratch(local, type)));
  }

  /** Makes a local readable on any path of the region that took it. */
  void preserve(int local) {
    preserved.set(local);
  }

  /** Tells whether a local is in use, and was taken after {@link #inUse} gave a count. */
  boolean isTakenSince(int count, int local) {
    return inUse.subList(count, inUse.size()).stream().anyMatch(it -> it.index() == local);
  }

  int inUse() {
    return inUse.size();
  }
}
