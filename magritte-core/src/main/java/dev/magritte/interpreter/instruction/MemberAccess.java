package dev.magritte.interpreter.instruction;

import dev.magritte.common.Location;
import dev.magritte.interpreter.CodeFrame;
import dev.magritte.interpreter.Instruction;
import dev.magritte.interpreter.Operand;
import dev.magritte.interpreter.SeenClasses;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.Suspension;
import dev.magritte.runtime.call.JavaObjects;
import dev.magritte.runtime.call.Members;
import dev.magritte.runtime.call.Provider;
import dev.magritte.runtime.limit.Unmeasured;
import dev.magritte.value.Cell;
import dev.magritte.value.Crash;
import dev.magritte.value.Environment;
import dev.magritte.value.Environments;
import dev.magritte.value.Many;
import dev.magritte.value.OverLimit;
import dev.magritte.value.Vector;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The instructions for {@code source!key}. */
public final class MemberAccess {
  private MemberAccess() {}

  /** The member that one policy has for the objects of one class. */
  public record Target(Class<?> type, JavaObjects policy, JavaObjects.Member member)
      implements Unmeasured {
    public boolean fits(Proc p, Object object) {
      return type == object.getClass() && policy == Provider.of(p.realm()).javaObjects();
    }
  }

  /** Reads a member into a slot. It remembers the members of the classes that it has met. */
  public static final class Get implements Computation {
    private static final int MOST_TARGETS = 6;

    private final Operand source;
    private final Operand key;
    private final boolean atHead;
    private final Location at;
    private final int into;

    // Threads share these without a lock: the list is replaced, never changed.
    private List<Target> targets = List.of();
    private @Nullable Class<?> sourceClass;
    private boolean hasOthers;
    private int position = -1;

    /** {@code atHead} says whether it is the head of a command. */
    public Get(Operand source, Operand key, boolean atHead, Location at, int into) {
      this.source = source;
      this.key = key;
      this.atHead = atHead;
      this.at = at;
      this.into = into;
    }

    public Operand source() {
      return source;
    }

    public Operand key() {
      return key;
    }

    @Override
    public int into() {
      return into;
    }

    /** Returns the one class of its sources so far, {@code Object} for several, or null. */
    public @Nullable Class<?> sourceClass() {
      return sourceClass;
    }

    /** Returns where its first source, if that was an environment, had the key; or -1. */
    public int position() {
      return position;
    }

    /** Returns the members of all its sources so far, or none if any has had no place here. */
    public List<Target> targets() {
      return hasOthers ? List.of() : targets;
    }

    public List<Target> remembered() {
      return targets;
    }

    @Override
    public Object compute(Proc p, Object[] slots) {
      return find(p, source.get(p, slots), key.get(p, slots));
    }

    public Object find(Proc p, Object sourceResult, Object keyResult) {
      Object object = sourceOf(sourceResult);
      Object name = Many.one(keyResult, "a key");
      if (sourceClass != object.getClass() && sourceClass != Object.class) {
        sourceClass = sourceClass == null ? object.getClass() : Object.class;
        if (object instanceof Environment own && name instanceof String text) {
          position = own.positionOf(text);
        }
      }
      JavaObjects.Member member = member(p, object, name);
      Object value = member != null ? member.get(p, object) : Members.find(p, object, name, atHead);
      if (value == null) {
        throw Members.missing(p, object, name, at);
      }
      return value;
    }

    private JavaObjects.@Nullable Member member(Proc p, Object object, Object name) {
      List<Target> known = targets;
      for (int i = 0; i < known.size(); i++) {
        if (known.get(i).fits(p, object)) {
          return known.get(i).member;
        }
      }
      JavaObjects policy = Provider.of(p.realm()).javaObjects();
      JavaObjects.Member member =
          known.size() < MOST_TARGETS && key instanceof Operands.Constant
              ? Members.ofClass(policy, object, name, atHead)
              : null;
      if (member == null) {
        if (!hasOthers) {
          hasOthers = true;
        }
        return null;
      }
      List<Target> more = new ArrayList<>(known);
      more.add(new Target(object.getClass(), policy, member));
      targets = List.copyOf(more);
      return member;
    }
  }

  /** A member at the head of a command that has no arguments. */
  public record WholeCommand(Operand source, Operand member) implements Operand {
    @Override
    public Object get(Proc p, Object[] slots) {
      return of(source.get(p, slots), member.get(p, slots));
    }

    public static Object of(Object sourceResult, Object member) {
      return Members.asWholeCommand(sourceOf(sourceResult), member);
    }
  }

  /**
   * Assigns to a member.
   *
   * @param seen has the classes of the sources and of the values
   */
  public record Set(Operand source, Operand key, Operand value, SeenClasses seen)
      implements Instruction {
    public Set(Operand source, Operand key, Operand value) {
      this(source, key, value, new SeenClasses());
    }

    @Override
    public boolean run(Proc p, CodeFrame frame) {
      Object[] slots = frame.slots();
      Object assigned = value.get(p, slots);
      Object object = source.get(p, slots);
      seen.note(new Object[] {object, assigned});
      if (assign(p, object, key.get(p, slots), assigned) instanceof Suspension rest) {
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
      if (object instanceof Environment grown) {
        OverLimit.checkSize(grown.ownSize(), p.limits());
      }
      return Status.OK;
    }
  }

  private static Object sourceOf(Object result) {
    return Many.one(result, "what stands before '!'");
  }
}
