package dev.magritte.interpreter;

/**
 * Instructions that one frame runs; the last is a return. Jumps only go forward, so each runs at
 * most once in a call, and the blocks of one call can share its slots even across processes.
 */
public final class Block {
  final Instruction[] instructions;
  final CodeSite[] sites;

  /** Keeps the arrays, which have a site for each instruction. */
  public Block(Instruction[] instructions, CodeSite[] sites) {
    this.instructions = instructions;
    this.sites = sites;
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
