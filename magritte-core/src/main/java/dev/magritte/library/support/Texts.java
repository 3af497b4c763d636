package dev.magritte.library.support;

import dev.magritte.common.Limits;
import dev.magritte.format.Spaces;
import dev.magritte.value.LetterCase;
import dev.magritte.value.Numbers;
import dev.magritte.value.OverLimit;
import dev.magritte.value.Printer;
import dev.magritte.value.Values;
import dev.magritte.value.Work;
import java.util.Locale;

/** Operations on strings that commands share, held to the limit on length. */
public final class Texts {
  private Texts() {}

  /** Returns an argument as text. A number counts, as do a host's enum and date. */
  public static String of(Object value, Limits limits) {
    if (value instanceof String text) {
      // A command that takes a text goes on to read it.
      Work.spend(text.length());
      return text;
    }
    return ofOther(Values.read(value), limits);
  }

  private static String ofOther(Object value, Limits limits) {
    if (value instanceof CharSequence || Numbers.is(value) || Values.hasTextForm(value)) {
      return Printer.print(value, limits);
    }
    throw Values.expected("a string", value);
  }

  public static String concat(String first, String second, Limits limits) {
    OverLimit.checkLength((long) first.length() + second.length(), limits);
    Work.allocate(2 * ((long) first.length() + second.length()));
    return first.concat(second);
  }

  public static void append(StringBuilder text, String more, Limits limits) {
    OverLimit.checkLength((long) text.length() + more.length(), limits);
    makeRoom(text, more.length());
    text.append(more);
  }

  /** Counts the work of appending, and checks that there is room if the text has to grow. */
  public static void makeRoom(StringBuilder text, long more) {
    Work.spend(more);
    if (text.length() + more > text.capacity()) {
      Work.allocate(4 * (text.length() + more));
    }
  }

  /** Follows Unicode's White_Space, which unlike Java's includes the no-break spaces. */
  public static boolean isSpace(int c) {
    return c <= ' '
        ? c == ' ' || (c >= '\t' && c <= '\r')
        : c >= 0x85 && (c == 0x85 || Character.isSpaceChar(c));
  }

  public static String trim(String text) {
    String trimmed = Spaces.strip(text, Texts::isSpace);
    Work.allocate(trimmed.length() < text.length() ? 2L * trimmed.length() : 0);
    return trimmed;
  }

  public static String upper(String text, Limits limits) {
    return LetterCase.change(text, true, Locale.ROOT, limits);
  }

  public static String lower(String text, Limits limits) {
    return LetterCase.change(text, false, Locale.ROOT, limits);
  }
}
