package dev.magritte.interpreter;

import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.scope.Site;
import dev.magritte.value.Work;
import org.jspecify.annotations.Nullable;

/** Runs a block. */
public final class CodeFrame extends Frame {
  private final Object[] slots;
  private final Block block;
  private final boolean call;

  /** The next instruction. */
  private int next;

  /** {@code call} is true for a function's body, and false for a block within one. */
  public CodeFrame(Block block, Object[] slots, boolean call) {
    if (block.size() > Block.LONG) {
      Work.spendOnItems(block.size() / 4);
    }
    this.block = block;
    this.slots = slots;
    this.call = call;
  }

  @Override
  protected void run(Proc p) {
    Instruction[] instructions = block.instructions;
    boolean goOn;
    do {
      goOn = instructions[next++].run(p, this);
    } while (goOn);
  }

  /** Makes this instruction the next. */
  public CodeFrame jumpTo(int index) {
    next = index;
    return this;
  }

  /** Returns a frame for another block of the same call. */
  public CodeFrame nested(Block inner) {
    return new CodeFrame(inner, slots, false);
  }

  /** Tells whether it is a function's that has not run yet, where a process may be switched. */
  public boolean isAtStartOfCall() {
    return call && next == 0;
  }

  public @Nullable Frame below() {
    return caller();
  }

  @Override
  protected boolean isSpent() {
    return next > 0 && block.sites[next - 1].isTail();
  }

  @Override
  protected boolean costsStep() {
    return false;
  }

  @Override
  protected boolean isCall() {
    return call;
  }

  @Override
  public @Nullable Site site() {
    CodeSite site = block.sites[Math.max(0, next - 1)];
    return site.code().isLibrary() ? null : site;
  }

  @Override
  public Object[] slots() {
    return slots;
  }
}
