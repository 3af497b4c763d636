package dev.magritte.library.text;

import dev.magritte.library.support.Sizes;
import dev.magritte.library.support.Texts;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.call.Blocking;
import dev.magritte.runtime.call.Primitive;
import dev.magritte.value.Nil;
import dev.magritte.value.Vector;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Regular expressions, which are matched in time linear in the text. */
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
    Regex pattern = Regexes.compile(Texts.of(regex, p.limits()));
    String text = Texts.of(subject, p.limits());
    if (captures) {
      Sizes.checkRoom(p, pattern.groupCount() - 1);
    }
    if ((long) pattern.size() * text.length() <= MOST_WORK_IN_PLACE) {
      return result(pattern, text, captures);
    }
    return new Blocking<Object>("for a regular expression to match") {
      @Override
      protected Object work() {
        return result(pattern, new Interruptible(text), captures);
      }

      @Override
      protected void then(Proc waiting, Object result) {
        waiting.finish(result);
      }
    };
  }

  private static Object result(Regex pattern, CharSequence text, boolean captures) {
    if (!captures) {
      return Status.of(pattern.isFoundIn(text));
    }
    int[] bounds = pattern.boundsIn(text);
    if (bounds == null) {
      return Status.of(false);
    }
    // A pattern without groups gives the whole match.
    int first = Math.min(1, pattern.groupCount());
    Object[] groups = new Object[Math.max(1, pattern.groupCount())];
    for (int i = 0; i < groups.length; i++) {
      int start = bounds[2 * (first + i)];
      int end = bounds[2 * (first + i) + 1];
      groups[i] = start < 0 ? Nil.NIL : text.subSequence(start, end).toString();
    }
    return Vector.of(groups);
  }

  /** Text that ends a search whose thread is interrupted, as the matchers never look. */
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
