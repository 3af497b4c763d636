package dev.magritte.interpreter;

import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Site;
import dev.magritte.value.Work;
import org.jspecify.annotations.Nullable;

/** Runs a block. */
public final class CodeFrame extends Frame {
  final Object[] slots;
  private final Block block;
  private final boolean call;

  /** The next instruction. */
  int next;

  /** {@code call} is true for a function's body, and false for a block within one. */
  public CodeFrame(Block block, Object[] slots, boolean call) {
    Work.spendOnItems(block.size() / 4);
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

  /** Returns a frame for another block of the same call. */
  CodeFrame nested(Block inner) {
    return new CodeFrame(inner, slots, false);
  }

  Compensations compensations() {
    if (caller() instanceof Compensations below) {
      return below;
    }
    throw new IllegalStateException("a compensation outside a guarded block");
  }

  @Override
  protected boolean isSpent() {
    return next > 0 && block.sites[next - 1].isTail();
  }

  @Override
  protected boolean isCall() {
    return call;
  }

  @Override
  protected @Nullable Site site() {
    CodeSite site = block.sites[Math.max(0, next - 1)];
    return site.code().isLibrary() ? null : site;
  }

  @Override
  protected Object[] slots() {
    return slots;
  }
}
