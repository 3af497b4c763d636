package dev.magritte.system.io;

import dev.magritte.runtime.Proc;
import dev.magritte.value.Crash;
import dev.magritte.value.Environments;
import dev.magritte.value.Numbers;
import dev.magritte.value.Printer;
import dev.magritte.value.Values;
import dev.magritte.value.Vectors;
import java.io.File;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.Path;

/** Turns values into the text that the operating system gets. */
public final class OsText {
  private OsText() {}

  /** Returns a value as a name, of a file or a variable. A literal number is as it was typed. */
  public static String name(Proc p, Object value) {
    if (value instanceof CharSequence || value instanceof Path || value instanceof File) {
      return value.toString();
    } else if (Numbers.is(value)) {
      String typed = p.trail().asTyped(value);
      return typed != null ? typed : Printer.print(value, p.limits());
    } else if (Values.hasTextForm(value) && !(value instanceof URI)) {
      // Files are often named for a day or an id, but a URI's text is no path to its file.
      return Printer.print(value, p.limits());
    }
    throw Values.expected("a name", value);
  }

  /** Returns a value as a program's argument, or as the value of one of its variables. */
  public static String argument(Proc p, Object value, String program) {
    String why;
    if (value instanceof Boolean || value instanceof Enum<?>) {
      return Printer.print(value, p.limits());
    } else if (value instanceof CharSequence
        || value instanceof Path
        || value instanceof File
        || Numbers.is(value)) {
      String text = name(p, value);
      if (text.indexOf('\0') >= 0) {
        why = "an argument cannot hold the character NUL";
      } else if (!survives(text)) {
        why = "the JVM's encoding cannot express it; start Java in a UTF-8 locale";
      } else {
        return text;
      }
    } else if (Vectors.is(value)) {
      why = "write ...$name to pass its elements";
    } else if (Environments.is(value) && Environments.size(value) == 0) {
      why = "to pass braces, write '{}' in quotes";
    } else {
      why = "turn it into text with '" + (Environments.is(value) ? "to-json'" : "str'");
    }
    throw new Crash(
        "cannot pass " + Values.describe(value) + " to " + FileErrors.quote(program) + ": " + why);
  }

  /** Java would silently put question marks for what it cannot encode. */
  private static boolean survives(String text) {
    if (Platform.HERE == Platform.WINDOWS || text.chars().allMatch(c -> c < 0x80)) {
      return true;
    }
    Charset encoding =
        Runtime.version().feature() == 17
            ? Charset.defaultCharset()
            : Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8"));
    return encoding.newEncoder().canEncode(text);
  }
}
