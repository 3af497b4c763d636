package dev.magritte.compiler;

import dev.magritte.common.Location;
import dev.magritte.interpreter.Block;
import dev.magritte.interpreter.CodeSite;
import dev.magritte.interpreter.Flow;
import dev.magritte.interpreter.Instruction;
import java.util.ArrayList;
import java.util.List;

/** Collects the instructions of one block. */
final class BlockBuilder {
  private final FunctionScope scope;
  private final List<Instruction> instructions = new ArrayList<>();
  private final List<CodeSite> sites = new ArrayList<>();

  BlockBuilder(FunctionScope scope) {
    this.scope = scope;
  }

  void add(Instruction instruction, Location at) {
    add(instruction, at, false, false);
  }

  /** Adds an instruction that leaves a status. */
  void addCommand(Instruction instruction, Location at, Position position, boolean fed) {
    add(instruction, at, position == Position.TAIL, fed);
    if (position == Position.IGNORED) {
      add(new Flow.Discard(), at);
    }
  }

  /** Ends a line that is no command, and so succeeds. */
  void succeed(Location at, Position position) {
    if (position != Position.IGNORED) {
      add(new Flow.Succeed(), at);
    }
  }

  /** Holds a place for a jump whose target is not known yet. */
  int reserve(Location at) {
    add(new Flow.Return(), at);
    return size() - 1;
  }

  /** Holds a place for an instruction that leaves a status. */
  int reserveCommand(Location at, Position position) {
    int reserved = size();
    addCommand(new Flow.Return(), at, position, false);
    return reserved;
  }

  void fill(int reserved, Instruction instruction) {
    instructions.set(reserved, instruction);
  }

  int size() {
    return instructions.size();
  }

  Block finish(Location at) {
    add(new Flow.Return(), at);
    return new Block(instructions, sites);
  }

  private void add(Instruction instruction, Location at, boolean tail, boolean fed) {
    instructions.add(instruction);
    sites.add(scope.site(at, tail, fed));
  }
}
