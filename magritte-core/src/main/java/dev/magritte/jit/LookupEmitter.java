package dev.magritte.jit;

import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNONNULL;

import dev.magritte.interpreter.Closure;
import dev.magritte.interpreter.FunctionCode;
import dev.magritte.interpreter.Unit;
import dev.magritte.interpreter.instruction.Operands;
import dev.magritte.runtime.call.Callee;
import dev.magritte.runtime.call.Names;
import dev.magritte.runtime.scope.Name;
import dev.magritte.value.Cell;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;

/**
 * Writes the lookup of names. The variables of inlined callers are known here, and {@link Names}
 * finds the others. In a loop, it finds each variable once.
 */
final class LookupEmitter {
  private final ClauseEmitter clause;
  private final Code code;

  LookupEmitter(ClauseEmitter clause) {
    this.clause = clause;
    this.code = clause.code;
  }

  /** Returns the value of a slot's content. */
  Value read(Value content) {
    return content instanceof Value.Shared cell ? cell.read(clause.frame) : content;
  }

  /** Returns the local with what a method of {@link Support} finds for {@code %name}. */
  int global(String method, String name) {
    code.load(Code.PROC);
    clause.activation.closure.push(code);
    code.constant(name, String.class);
    code.invoke(Support.class, method, 3);
    return found(code.keep(Object.class), Spill.Reason.UNSUPPORTED);
  }

  /** Returns {@code $name}. */
  Value dynamic(Name name) {
    Value content = amongInlined(name);
    if (content != null || clause.isInLoop()) {
      return read(content != null ? content : outerCell("cellForLoop", name));
    }
    pushLookup("dynamic", name);
    return Value.Local.of(found(code.keep(Object.class), name), Object.class);
  }

  Value.Shared dynamicCell(Name name) {
    Value content = amongInlined(name);
    if (content == null) {
      return outerCell("dynamicCell", name);
    } else if (content instanceof Value.Shared cell) {
      return cell;
    }
    // The variable is in a JVM local, and its function must be compiled anew to share it.
    clause.leaveBecause(name);
    return new Value.Shared(0);
  }

  private Value.Shared outerCell(String lookup, Name name) {
    return new Value.Shared(once(List.of(lookup, name), name, () -> pushLookup(lookup, name)));
  }

  private void pushLookup(String method, Name name) {
    code.load(Code.PROC);
    clause.state().base().run();
    clause.activation.closure.push(code);
    // A host's keys are mostly literals, which its map then finds by identity.
    code.constant(Name.of(name.text().intern()), Name.class);
    code.invoke(Support.class, method, 4);
  }

  /** Returns the content of a variable of this function or one that it is inlined in, or null. */
  private @Nullable Value amongInlined(Name name) {
    for (Caller at = clause; at instanceof ClauseEmitter each; at = each.activation.caller) {
      FunctionCode function = each.activation.function;
      if (function.isLibrary()) {
        continue;
      }
      int slot = each.hasBegun() ? each.point().site().slotOf(name.text()) : -1;
      int captured = function.captures().indexOf(name.text());
      if (slot >= 0 && code.isLive()) {
        return each.slot(slot);
      } else if (captured >= 0) {
        return each.activation.captured(captured);
      } else if (each.namesOfEarlierRounds().contains(name.text())) {
        clause.leaveBecause(Spill.Reason.UNSUPPORTED);
      }
    }
    return null;
  }

  /** Returns what a bareword at the head of a command means. */
  Value command(Operands.Head head) {
    Compilation compilation = clause.compilation;
    Unit unit = Objects.requireNonNull(clause.sampleUnit());
    String name = head.name().text();
    Object link = compilation.mayGuess() ? unit.link(name) : null;
    if (link != null && Callee.plainCommand(link) != null) {
      if (clause.activation.function.name() != null) {
        compilation.guesses.assumeCommand(name, link);
        return new Value.Constant(link);
      }
      // A top level runs once for each set of names, and may change them as it goes.
      compilation.guesses.assumeHost(unit.realm().host());
      clause.activation.closure.push(code);
      code.cast(Closure.class);
      code.invoke(Closure.class, "unit", 0);
      code.constant(name, String.class);
      code.invoke(Unit.class, "leavesAlone", 1);
      code.jump(IFEQ, clause.missed);
      return new Value.Constant(link);
    }
    code.constant(head, Operands.Head.class);
    code.load(Code.PROC);
    clause.state().with(Name.bitsOf(clause.allNames())).push(code);
    clause.activation.closure.push(code);
    code.cast(Closure.class);
    code.invoke(Operands.Head.class, "find", 3);
    return Value.Local.of(found(code.keep(Object.class), head.name()), Object.class);
  }

  /** Returns what a string that is called starts from, as {@link Names#calledContent} does. */
  Value called(Name name) {
    Value content = amongInlined(name);
    if (content != null) {
      return read(content);
    }
    Runnable lookup =
        () -> {
          code.load(Code.PROC);
          clause.state().base().run();
          code.constant(name, Name.class);
          code.invoke(Names.class, "calledContent", 3);
        };
    code.load(once(List.of("call", name), name, lookup));
    code.invoke(Cell.class, "valueOf", 1);
    return Value.keep(code);
  }

  /** Returns a local with what {@code lookup} pushes, which in a loop is looked up only once. */
  private int once(Object key, Name name, Runnable lookup) {
    if (!clause.isInLoop()) {
      lookup.run();
      return found(code.keep(Object.class), name);
    }
    Label known = new Label();
    int local = clause.once(key);
    code.load(local);
    code.jump(IFNONNULL, known);
    lookup.run();
    code.store(local);
    found(local, name);
    code.mark(known);
    return local;
  }

  /** Leaves the instruction to the interpreter if a lookup has given null. */
  private int found(int local, Object reason) {
    Label found = new Label();
    code.load(local);
    code.jump(IFNONNULL, found);
    clause.leaveBecause(reason);
    code.mark(found);
    return local;
  }
}
