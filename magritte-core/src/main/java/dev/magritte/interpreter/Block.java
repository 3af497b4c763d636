package dev.magritte.interpreter;

import org.jspecify.annotations.Nullable;

/**
 * Instructions that one frame runs; the last is a return. Jumps only go forward, so each runs at
 * most once in a call, and the blocks of one call can share its slots even across processes.
 */
public final class Block {
  /** A longer block costs more than the one step of its call, and is never compiled. */
  public static final int LONG = 512;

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

  /** Returns the site that spans the block, unless it is the library's. */
  public @Nullable CodeSite whole() {
    CodeSite site = sites[sites.length - 1];
    return site.code().isLibrary() ? null : site;
  }
}
