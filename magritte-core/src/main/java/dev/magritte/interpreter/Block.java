package dev.magritte.interpreter;

import java.util.List;

/**
 * Instructions that one frame runs; the last is a return. Jumps only go forward, so each runs at
 * most once in a call, and the blocks of one call can share its slots even across processes.
 */
public final class Block {
  final Instruction[] instructions;
  final CodeSite[] sites;

  public Block(List<Instruction> instructions, List<CodeSite> sites) {
    this.instructions = instructions.toArray(new Instruction[0]);
    this.sites = sites.toArray(new CodeSite[0]);
  }

  public int size() {
    return instructions.length;
  }

  public Instruction instruction(int index) {
    return instructions[index];
  }

  public CodeSite site(int index) {
    return sites[index];
  }
}
