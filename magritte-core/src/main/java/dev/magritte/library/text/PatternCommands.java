package dev.magritte.library.text;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import dev.magritte.library.support.Sizes;
import dev.magritte.library.support.Texts;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.call.Blocking;
import dev.magritte.runtime.call.Primitive;
import dev.magritte.value.Nil;
import dev.magritte.value.Vector;
import dev.magritte.value.Work;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Regular expressions, which RE2/J matches in time linear in the text. */
public final class PatternCommands {
  /**
   * Past this product of the pattern's and the text's size, a search could outlast a time slice.
   */
  private static final long MOST_WORK_IN_PLACE = 1_000_000;

  private PatternCommands() {}

  public static @Nullable Object find(String name) {
    return switch (name) {
      case "matches" -> Primitive.binary(name, (p, regex, text) -> search(p, regex, text, false));
      case "capture" -> Primitive.binary(name, (p, regex, text) -> search(p, regex, text, true));
      default -> null;
    };
  }

  private static Object search(Proc p, Object regex, Object subject, boolean captures) {
    Pattern pattern = Regexes.compile(Texts.of(regex, p.limits()));
    String text = Texts.of(subject, p.limits());
    if (captures) {
      Sizes.checkRoom(p, pattern.groupCount() - 1);
    }
    long work = (long) pattern.programSize() * text.length();
    if (work <= MOST_WORK_IN_PLACE) {
      Work.spend(work);
      return result(pattern.matcher(text), captures);
    }
    return new Blocking<Object>("for a regular expression to match") {
      @Override
      protected Object work() {
        return result(pattern.matcher(new Interruptible(text)), captures);
      }

      @Override
      protected void then(Proc waiting, Object result) {
        waiting.finish(result);
      }
    };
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
