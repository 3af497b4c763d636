package dev.magritte.format;

import dev.magritte.common.Limits;
import dev.magritte.value.Crash;
import dev.magritte.value.OverLimit;

/** What a parser reads, as its errors name it, and the limits that its values are held to. */
public record Origin(String name, Limits limits) {
  public Crash error(long line, String reason) {
    return new Crash(name + ":" + line + ": " + reason);
  }

  public OverLimit over(String limit, long allowed, long line, String remark) {
    return new OverLimit(limit, allowed + " (at " + name + ":" + line + remark + ")");
  }
}
