package dev.magritte.library.text;

import dev.magritte.common.Limits;
import dev.magritte.library.support.Sizes;
import dev.magritte.library.support.Texts;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.call.Blocking;
import dev.magritte.runtime.call.Primitive;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Supplier;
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
      case "all-matches" ->
          Primitive.binary(name, (p, regex, text) -> scan(p, regex, text, Matches::all));
      case "split-matches" ->
          Primitive.binary(name, (p, regex, text) -> scan(p, regex, text, Matches::split));
      case "replace-matches" -> Primitive.variadic(name, 3, 3, PatternCommands::replace);
      default -> null;
    };
  }

  private static Object search(Proc p, Object regex, Object subject, boolean captures) {
    Regex pattern = Regexes.compile(Texts.of(regex, p.limits()));
    String text = Texts.of(subject, p.limits());
    if (captures) {
      Sizes.checkRoom(p, pattern.groupCount() - 1);
    }
    return (long) pattern.size() * text.length() <= MOST_WORK_IN_PLACE
        ? result(pattern, text, captures)
        : onExecutor(() -> result(pattern, new Interruptible(text), captures));
  }

  private static Object replace(Proc p, Object[] args) {
    String template = Texts.of(args[1], p.limits());
    return scan(p, args[0], args[2], matches -> matches.replace(template));
  }

  private static Object scan(Proc p, Object regex, Object subject, Function<Matches, Object> job) {
    Limits limits = p.limits();
    Regex pattern = Regexes.compile(Texts.of(regex, limits));
    String text = Texts.of(subject, limits);
    // At worst the search for each match reads on to the end of the text.
    return (double) pattern.size() * text.length() * text.length() <= 10 * MOST_WORK_IN_PLACE
        ? job.apply(new Matches(pattern, text, limits))
        : onExecutor(() -> job.apply(new Matches(pattern, new Interruptible(text), limits)));
  }

  private static Object onExecutor(Supplier<Object> search) {
    return new Blocking<Object>("for a regular expression to match") {
      @Override
      protected Object work() {
        return search.get();
      }
    };
  }

  private static Object result(Regex pattern, CharSequence text, boolean captures) {
    if (!captures) {
      return Status.of(pattern.isFoundIn(text));
    }
    int[] bounds = pattern.boundsIn(text);
    return bounds == null ? Status.of(false) : Matches.groups(text, bounds);
  }

  /** Text that ends a search whose thread is interrupted, as the matchers never look. */
  private record Interruptible(String text) implements CharSequence {
    @Override
    public int length() {
      return text.length();
    }

    @Override
    public char charAt(int index) {
      checkInterrupt();
      return text.charAt(index);
    }

    private static void checkInterrupt() {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException();
      }
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      checkInterrupt();
      return text.substring(start, end);
    }

    @Override
    public String toString() {
      return text;
    }
  }
}
