package dev.magritte.library.format;

import dev.magritte.library.support.Options;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.stage.Stage;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;

/** Outputs the lines for each value, and those for the end; each is one line or a Many. */
class Writing extends Stage {
  private static final int MOST_INDENT = 16;

  private final Function<Object, Object> lines;
  private final Supplier<Object> lastLines;

  Writing(Function<Object, Object> lines, Supplier<Object> lastLines) {
    this.lines = lines;
    this.lastLines = lastLines;
  }

  static int indent(Options options) {
    return Objects.requireNonNullElse(options.count("indent", MOST_INDENT), 0L).intValue();
  }

  @Override
  public Object accept(Proc p, Object value) {
    return lines.apply(value);
  }

  @Override
  protected Object result(Proc p) {
    return lastLines.get();
  }
}
