package dev.magritte.library;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import dev.magritte.runtime.Blocking;
import dev.magritte.runtime.Builtin;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.value.Nil;
import dev.magritte.value.Vector;
import dev.magritte.value.Work;
import java.util.concurrent.CancellationException;

/** Regular expressions, which RE2/J matches in time linear in the text. */
final class PatternCommands {
  static final String NAMES = "matches capture";

  /**
   * Past this product of the pattern's and the text's size, a search could outlast a time slice.
   */
  private static final long MOST_WORK_IN_PLACE = 1_000_000;

  private PatternCommands() {}

  static Object make(String name) {
    return switch (name) {
      case "matches" -> new Builtin(name, 2, 2, (p, args) -> search(p, args, false));
      case "capture" -> new Builtin(name, 2, 2, (p, args) -> search(p, args, true));
      default -> throw Library.unknown(name);
    };
  }

  private static void search(Proc p, Object[] args, boolean captures) {
    Pattern pattern = Regexes.compile(Texts.of(args[0], p.limits()));
    String text = Texts.of(args[1], p.limits());
    if (captures) {
      Sizes.checkRoom(p, pattern.groupCount() - 1);
    }
    long work = (long) pattern.programSize() * text.length();
    if (work <= MOST_WORK_IN_PLACE) {
      Work.spend(work);
      p.finish(result(pattern.matcher(text), captures));
      return;
    }
    p.push(
        new Blocking<Object>("for a regular expression to match") {
          @Override
          protected Object work() {
            return result(pattern.matcher(new Interruptible(text)), captures);
          }

          @Override
          protected void then(Proc waiting, Object result) {
            waiting.finish(result);
          }
        });
  }

  private static Object result(Matcher matcher, boolean captures) {
    boolean found = matcher.find();
    if (!found || !captures) {
      return Status.of(found);
    } else if (matcher.groupCount() == 0) {
      return Vector.of(matcher.group());
    }
    Object[] groups = new Object[matcher.groupCount()];
    for (int i = 0; i < groups.length; i++) {
      String group = matcher.group(i + 1);
      groups[i] = group == null ? Nil.NIL : group;
    }
    return Vector.of(groups);
  }

  /** Text that ends a search whose thread is interrupted, as RE2/J itself never looks. */
  private record Interruptible(String text) implements CharSequence {
    @Override
    public int length() {
      return text.length();
    }

    @Override
    public char charAt(int index) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException();
      }
      return text.charAt(index);
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return text.substring(start, end);
    }

    @Override
    public String toString() {
      return text;
    }
  }
}
