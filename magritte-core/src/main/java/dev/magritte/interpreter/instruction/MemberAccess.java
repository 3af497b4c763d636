package dev.magritte.interpreter.instruction;

import dev.magritte.common.Location;
import dev.magritte.interpreter.CodeFrame;
import dev.magritte.interpreter.Instruction;
import dev.magritte.interpreter.Operand;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.Suspension;
import dev.magritte.runtime.call.Members;
import dev.magritte.runtime.call.Provider;
import dev.magritte.value.Cell;
import dev.magritte.value.Crash;
import dev.magritte.value.Environment;
import dev.magritte.value.Environments;
import dev.magritte.value.Many;
import dev.magritte.value.OverLimit;
import dev.magritte.value.Vector;

/** The instructions for {@code source!key}. */
public final class MemberAccess {
  private MemberAccess() {}

  /**
   * Reads a member into a slot.
   *
   * @param atHead whether it is the head of a command
   */
  public record Get(Operand source, Operand key, boolean atHead, Location at, int into)
      implements Computation {
    @Override
    public Object compute(Proc p, Object[] slots) {
      return find(p, source.get(p, slots), key.get(p, slots));
    }

    public Object find(Proc p, Object sourceResult, Object keyResult) {
      Object object = sourceOf(sourceResult);
      Object name = Many.one(keyResult, "a key");
      Object value = Members.find(p, object, name, atHead);
      if (value == null) {
        throw Members.missing(p, object, name, at);
      }
      return value;
    }
  }

  /** Assigns to a member. */
  public record Set(Operand source, Operand key, Operand value) implements Instruction {
    @Override
    public boolean run(Proc p, CodeFrame frame) {
      Object[] slots = frame.slots();
      Object assigned = value.get(p, slots);
      if (assign(p, source.get(p, slots), key.get(p, slots), assigned) instanceof Suspension rest) {
        rest.resume(p);
      }
      return p.isAt(frame);
    }

    /** Returns a status, or a suspension. */
    public Object assign(Proc p, Object sourceResult, Object keyResult, Object assigned) {
      Object object = sourceOf(sourceResult);
      Object keyValue = Many.one(keyResult, "a key");
      if (object instanceof Vector) {
        throw new Crash(
            "a vector cannot be changed; make a new one with append, slice or [...$v x]");
      } else if (!Environments.is(object)) {
        return Provider.of(p.realm())
            .javaObjects()
            .set(p, object, Members.nameOf(keyValue), assigned);
      }
      Cell variable = object instanceof Environment own ? own.cell(Members.nameOf(keyValue)) : null;
      if (variable != null) {
        return AssignmentListeners.assign(variable, assigned);
      }
      if (object instanceof Environment own) {
        own.set(Members.nameOf(keyValue), assigned);
      } else {
        Environments.setInMap(object, keyValue, assigned);
      }
      // The map may be the one that holds the context's variables.
      p.realm().scheduler().noteHostChange();
      if (object instanceof Environment grown && grown.ownSize() > p.limits().collectionSize()) {
        throw new OverLimit("collection size", p.limits().collectionSize());
      }
      return Status.OK;
    }
  }

  private static Object sourceOf(Object result) {
    return Many.one(result, "what stands before '!'");
  }
}
