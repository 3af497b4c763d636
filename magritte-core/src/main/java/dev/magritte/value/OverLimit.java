package dev.magritte.value;

/** Thrown when a script passes one of its limits. It ends the evaluation: nothing catches it. */
public class OverLimit extends Crash {
  private static final long serialVersionUID = 1;

  /** Takes the limit's name as users know it, such as "call depth", and its value with a unit. */
  public OverLimit(String limit, Object allowed) {
    super("the " + limit + " limit of " + allowed + " was exceeded");
  }

  protected OverLimit(String reason) {
    super(reason);
  }

  public static OverLimit ofMemory(long limit) {
    return new OverLimit(
        "memory", limit % (1 << 20) == 0 ? (limit >> 20) + " MB" : limit + " bytes");
  }
}
