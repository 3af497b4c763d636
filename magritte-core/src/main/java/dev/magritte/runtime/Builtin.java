package dev.magritte.runtime;

/** A library command that uses channels or calls other commands, mostly by pushing a frame. */
public final class Builtin implements Command {
  /** Starts the command, as {@link Command#call} does. */
  public interface Body {
    void start(Proc p, Object[] args);
  }

  private final String name;
  private final int least;
  private final int most;
  private final Body body;

  public Builtin(String name, int least, int most, Body body) {
    this.name = name;
    this.least = least;
    this.most = most;
    this.body = body;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public void call(Proc p, Object[] args) {
    checkCount(args.length, least, most);
    body.start(p, args);
  }

  @Override
  public String toString() {
    return label();
  }
}
