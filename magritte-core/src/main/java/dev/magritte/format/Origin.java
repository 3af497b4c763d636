package dev.magritte.format;

import dev.magritte.common.Limits;
import dev.magritte.value.Crash;
import dev.magritte.value.OverLimit;
import dev.magritte.value.Printer;
import dev.magritte.value.Work;

/** What a parser reads, as its errors name it, and the limits that its values are held to. */
public record Origin(String name, Limits limits) {
  public Crash error(long line, String reason) {
    return new Crash(name + ":" + line + ": " + reason);
  }

  /** Words a library's complaint, which may be a sentence, as the end of one. */
  public Crash malformed(long line, String format, String cause) {
    String words = cause.endsWith(".") ? cause.substring(0, cause.length() - 1) : cause;
    if (words.length() > 1 && Character.isLowerCase(words.charAt(1))) {
      words = Character.toLowerCase(words.charAt(0)) + words.substring(1);
    }
    return error(line, "malformed " + format + ": " + words);
  }

  public Crash repeatedKey(long line, String key) {
    return error(
        line,
        "the key "
            + Printer.brief(key)
            + " is repeated; { duplicates = first } or { duplicates = last } says which to keep");
  }

  /** Holds what a text has grown by to the limit on steps, which no other thread counts. */
  public void checkExpansion(long bytes, long line) {
    if (bytes > Work.mostUnits(limits)) {
      throw over("step", limits.steps(), line, "");
    }
  }

  public OverLimit over(String limit, long allowed, long line, String remark) {
    return new OverLimit(limit, allowed + " (at " + name + ":" + line + remark + ")");
  }
}
