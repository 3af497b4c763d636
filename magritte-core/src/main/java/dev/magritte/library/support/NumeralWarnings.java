package dev.magritte.library.support;

import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.call.Warn;
import dev.magritte.value.Equality;
import dev.magritte.value.Numbers;
import dev.magritte.value.Numerals;
import dev.magritte.value.OverLimit;
import dev.magritte.value.Printer;
import dev.magritte.value.Work;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Warns where text that spells a number is taken as text, and so gives another answer. */
public final class NumeralWarnings {
  /** Longer text is no field's number, and would take time to read as one. */
  private static final int LONGEST = 40;

  private NumeralWarnings() {}

  /** Returns the {@code status} of {@code eq} or {@code ne}, for two values that are unequal. */
  public static Object unequal(Proc p, Object a, Object b, Status status) {
    return (a instanceof String) == (b instanceof String)
        ? status
        : a instanceof String text
            ? unequal(p, text, b, status)
            : unequal(p, (String) b, a, status);
  }

  private static Object unequal(Proc p, String text, Object other, Status status) {
    Number spelled = Numbers.is(other) ? numberIn(p, text) : null;
    if (spelled == null || !Equality.equal(spelled, other)) {
      return status;
    }
    return Warn.andGive(
        p,
        "eq",
        status,
        () ->
            "the number %s never equals the text %s; compare with $[a == b], or convert the text with 'number'"
                .formatted(Printer.brief(other), Printer.brief(text)));
  }

  /** Takes what a stage has sorted, and warns if it is all numerals or blanks and out of order. */
  public static void sorted(Proc p, List<Object> keys, String cure) {
    Number previous = null;
    int misplaced = 0;
    for (int i = 0; i < keys.size(); i++) {
      Work.round(i);
      if (!(keys.get(i) instanceof String text)
          || !(text.isEmpty() || Numerals.spellsNumber(text))) {
        return;
      }
      Number number = misplaced == 0 ? numberIn(p, text) : null;
      if (number != null && previous != null && Numbers.compare(previous, number) > 0) {
        misplaced = i;
      }
      previous = number;
    }
    if (misplaced > 0) {
      Warn.now(
          p,
          "numbers are sorted as text, so %s comes before %s; %s"
              .formatted(
                  Printer.brief(keys.get(misplaced - 1)),
                  Printer.brief(keys.get(misplaced)),
                  cure));
    }
  }

  /** Words the warning for {@code min} or {@code max} of numerals and other text. */
  public static String amongText(Object other) {
    return "numbers are compared as text, since %s is none; filter it out, and convert the others with 'number'"
        .formatted(Printer.brief(other));
  }

  /** Returns the number that a field spells, or null if it is none or is too large for one. */
  public static @Nullable Number numberIn(Proc p, String text) {
    try {
      return text.length() > LONGEST ? null : Numerals.parse(text, p.limits());
    } catch (OverLimit tooLarge) {
      // A hash such as 1e999999 must not end a script that never meant it as a number.
      return null;
    }
  }
}
