package dev.magritte.repr;

import dev.magritte.common.Limits;
import dev.magritte.syntax.Unparser;
import dev.magritte.value.Crash;
import dev.magritte.value.Nil;
import dev.magritte.value.Numbers;
import dev.magritte.value.OverLimit;
import dev.magritte.value.Printer;
import dev.magritte.value.Values;
import dev.magritte.value.Work;

/** Text that is being written, held to the limit on a string's length. */
final class Text {
  private static final int WORK_AT_ONCE = 1024;

  private int counted;
  private final StringBuilder out = new StringBuilder();
  private final Limits limits;

  Text(Limits limits) {
    this.limits = limits;
  }

  /** Tells whether a value is data that holds no other. */
  static boolean isAtom(Object value) {
    return value instanceof String
        || Numbers.is(value)
        || value instanceof Boolean
        || value == Nil.NIL;
  }

  static Crash noTextForm(Object value, String where) {
    String what =
        Values.isHostObject(value)
            ? "the host's object of class " + value.getClass().getName()
            : Values.describe(value);
    return new Crash(what + where + " has no text form");
  }

  Text add(String text) {
    out.append(text);
    return checked();
  }

  Text atom(Object value) {
    if (value instanceof String text) {
      Unparser.string(text, out, limits.stringLength());
    } else if (value instanceof Double) {
      // Plain digits would come back as a decimal, which computes differently.
      out.append("(as-double \"").append(value).append("\")");
    } else {
      out.append(Numbers.is(value) ? "" : "$").append(Printer.print(value, limits));
    }
    return checked();
  }

  private Text checked() {
    if (out.length() - counted >= WORK_AT_ONCE) {
      Work.spend(out.length() - counted);
      counted = out.length();
    }
    OverLimit.checkLength(out.length(), limits);
    return this;
  }

  @Override
  public String toString() {
    Work.allocate(2L * out.length());
    return out.toString();
  }
}
