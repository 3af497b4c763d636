package dev.magritte.compiler;

import dev.magritte.common.Location;
import dev.magritte.interpreter.Block;
import dev.magritte.interpreter.CodeSite;
import dev.magritte.interpreter.Instruction;
import dev.magritte.interpreter.Operand;
import dev.magritte.interpreter.instruction.Bindings;
import dev.magritte.interpreter.instruction.Control;
import dev.magritte.interpreter.instruction.Places;
import java.util.Arrays;

/** Collects the instructions of one block. */
final class BlockBuilder {
  private static final int FIRST_ROOM = 8;

  private final FunctionScope scope;
  private Instruction[] instructions = new Instruction[FIRST_ROOM];
  private CodeSite[] sites = new CodeSite[FIRST_ROOM];
  private int size;

  BlockBuilder(FunctionScope scope) {
    this.scope = scope;
  }

  void add(Instruction instruction, Location at) {
    add(instruction, at, false, false);
  }

  /** Works a value out now, and returns the new slot that holds it. */
  int store(Operand value, Location at) {
    int slot = scope.newSlot();
    add(new Bindings.Store(slot, value), at);
    return slot;
  }

  /** As {@link #store}, for a value that is read more than once. */
  Places.Local keep(Operand value, Location at) {
    return new Places.Local(store(value, at));
  }

  /** Adds an instruction that leaves a status. */
  void addCommand(Instruction instruction, Location at, Position position, boolean fed) {
    add(instruction, at, position == Position.TAIL, fed);
    if (position == Position.IGNORED) {
      add(new Control.Discard(), at);
    }
  }

  /** Ends a line that is no command, and so succeeds. */
  void succeed(Location at, Position position) {
    if (position != Position.IGNORED) {
      add(new Control.Succeed(), at);
    }
  }

  /** Holds a place for a jump whose target is not known yet. */
  int reserve(Location at) {
    add(new Control.Return(), at);
    return size() - 1;
  }

  /** Holds a place for an instruction that leaves a status. */
  int reserveCommand(Location at, Position position) {
    int reserved = size();
    addCommand(new Control.Return(), at, position, false);
    return reserved;
  }

  void fill(int reserved, Instruction instruction) {
    instructions[reserved] = instruction;
  }

  /**
   * Ends the branch for success, and starts the one that the jump at {@code toFailure} leads to.
   * Returns the jump past that one, for {@link #join}.
   */
  int otherwise(int toFailure, Location at) {
    int toEnd = reserve(at);
    fill(toFailure, new Control.JumpOnFailure(size));
    return toEnd;
  }

  void join(int toEnd) {
    fill(toEnd, new Control.Jump(size));
  }

  int size() {
    return size;
  }

  Block finish(Location at) {
    add(new Control.Return(), at);
    return new Block(Arrays.copyOf(instructions, size), Arrays.copyOf(sites, size));
  }

  private void add(Instruction instruction, Location at, boolean tail, boolean fed) {
    if (size == instructions.length) {
      instructions = Arrays.copyOf(instructions, 2 * size);
      sites = Arrays.copyOf(sites, 2 * size);
    }
    instructions[size] = instruction;
    sites[size++] = scope.site(at, tail, fed);
  }
}
