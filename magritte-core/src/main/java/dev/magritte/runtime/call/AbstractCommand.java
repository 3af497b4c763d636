package dev.magritte.runtime.call;

/** A command that keeps its usage, and prints for Java as it does for scripts. */
public abstract class AbstractCommand implements Command {
  private final Usage usage;

  protected AbstractCommand(Usage usage) {
    this.usage = usage;
  }

  @Override
  public final Usage usage() {
    return usage;
  }

  @Override
  public final String toString() {
    return label();
  }
}
