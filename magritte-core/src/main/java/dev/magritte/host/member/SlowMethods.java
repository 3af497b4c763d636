package dev.magritte.host.member;

import dev.magritte.common.Limits;
import dev.magritte.value.Crash;
import dev.magritte.value.LetterCase;
import dev.magritte.value.OverLimit;
import dev.magritte.value.Work;
import java.lang.reflect.Executable;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the JDK's methods on strings, numbers and collections within a script's time. Nothing can
 * stop such a method once it runs, so one that could take far longer than a pass over its data is
 * treated in one of four ways.
 *
 * <ul>
 *   <li>The engine works out the same result, in a way that can be stopped.
 *   <li>The engine first goes over what the method will, which passes a limit if the method would.
 *   <li>One that waits for another thread runs on the executor.
 *   <li>The rest are refused.
 * </ul>
 */
final class SlowMethods {
  /** This many comparisons of characters take about a tenth of a second. */
  private static final long MOST_COMPARISONS = 1L << 27;

  /** This many calls of {@code equals} take about a millisecond. */
  private static final long FEW_PAIRS = 1 << 18;

  private static final int SHORT_NEEDLE = 16;
  private static final int FEWEST_ITEMS = 16;
  private static final int FEW_DIGITS = 1000;

  /** The JDK's own recursion overflows the stack, or notices the cycle, beyond some such depth. */
  private static final int DEEPEST = 200;

  private SlowMethods() {}

  /**
   * Returns the method's result if the engine has worked it out, and null if it is to be called.
   */
  static @Nullable Object replace(
      Object receiver, String method, @Nullable Object[] args, Limits limits) {
    if (receiver instanceof String text) {
      boolean upper = method.equals("toUpperCase");
      if (text.length() > LetterCase.PIECE && (upper || method.equals("toLowerCase"))) {
        Object locale = args.length == 0 ? Locale.getDefault() : args[0];
        return locale == null ? null : LetterCase.change(text, upper, (Locale) locale, limits);
      }
    } else if (receiver instanceof BigDecimal number) {
      return method.equals("stripTrailingZeros") ? withoutZeros(number) : null;
    } else if (method.equals("containsAll") && isManyPairs(receiver, args) && !isHashed(receiver)) {
      return toSet(receiver).containsAll((Collection<?>) args[0]);
    }
    return null;
  }

  /**
   * Crashes if the call would pass a limit. It may change the arguments to ones that are faster.
   */
  static void prepare(Object receiver, String method, @Nullable Object[] args, Limits limits) {
    if (receiver instanceof CharSequence text) {
      checkSearch(text, method, args);
      return;
    } else if (!MemberLimits.isJdkCollection(receiver)) {
      return;
    }
    switch (method) {
      case "toString" -> measure(receiver, 0, limits.stringLength());
      case "hashCode", "equals" -> measure(receiver, 0, Long.MAX_VALUE);
      case "removeAll", "retainAll" -> {
        boolean asksItself =
            method.equals("removeAll")
                && receiver instanceof Set<?> set
                && args[0] instanceof Collection<?> others
                && set.size() > others.size();
        if (isManyPairs(receiver, args) && !isHashed(args[0]) && !asksItself) {
          args[0] = toSet(args[0]);
        }
      }
      case "contains", "containsValue", "indexOf", "lastIndexOf", "remove" ->
          rehearseSearch(receiver, method, args);
      case "addAll", "addAllAbsent" -> {
        boolean compares =
            receiver instanceof CopyOnWriteArraySet
                || (receiver instanceof CopyOnWriteArrayList && method.equals("addAllAbsent"));
        if (compares && args[0] instanceof Collection<?> more && limits.timeout().isPresent()) {
          long pairs = ((long) ((Collection<?>) receiver).size() + more.size()) * more.size();
          if (pairs > MOST_COMPARISONS) {
            throw new Crash("there are too many values for '" + method + "'; add them one by one");
          }
        }
      }
      default -> {}
    }
    if (args.length > 0 && (receiver instanceof Set || receiver instanceof Map)) {
      // The first argument is about to be hashed or compared.
      measure(args[0], 0, Long.MAX_VALUE);
    }
  }

  /** Tells whether a method of {@code java.util.concurrent} may wait for another thread. */
  static boolean waits(Object receiver, Executable method) {
    if (!method.getDeclaringClass().getPackageName().equals("java.util.concurrent")
        || (receiver instanceof Future<?> future && future.isDone())
        || (method.getName().equals("put")
            && receiver instanceof BlockingQueue<?> queue
            && queue.remainingCapacity() > Integer.MAX_VALUE / 2)) {
      return false;
    }
    return List.of(method.getExceptionTypes()).contains(InterruptedException.class)
        || List.of("join", "acquireUninterruptibly", "awaitAdvance", "arriveAndAwaitAdvance")
            .contains(method.getName());
  }

  private static void checkSearch(CharSequence text, String method, @Nullable Object[] args) {
    if (args.length > 0
        && args[0] instanceof CharSequence needle
        && needle.length() > SHORT_NEEDLE
        && (long) needle.length() * (text.length() - needle.length()) > MOST_COMPARISONS
        && (method.equals("contains") || method.endsWith("ndexOf"))) {
      throw new Crash("the texts are too long for '" + method + "'; use the 'contains' command");
    }
  }

  /** The JDK divides by ten once for each zero. */
  private static @Nullable BigDecimal withoutZeros(BigDecimal number) {
    if (number.precision() <= FEW_DIGITS) {
      return null;
    }
    String digits = number.unscaledValue().toString();
    int zeros = 0;
    while (digits.charAt(digits.length() - 1 - zeros) == '0') {
      zeros++;
    }
    return number.setScale(number.scale() - zeros);
  }

  private static boolean isManyPairs(Object receiver, @Nullable Object[] args) {
    return MemberLimits.isJdkCollection(receiver)
        && receiver instanceof Collection<?> some
        && args[0] instanceof Collection<?> others
        && (long) some.size() * others.size() > FEW_PAIRS;
  }

  private static boolean isHashed(@Nullable Object collection) {
    return collection instanceof Set && !(collection instanceof CopyOnWriteArraySet);
  }

  private static Set<@Nullable Object> toSet(@Nullable Object collection) {
    Set<@Nullable Object> set = new HashSet<>();
    for (Object element : ((Collection<?>) Objects.requireNonNull(collection)).toArray()) {
      Work.round(set.size(), Long.SIZE);
      measure(element, 0, Long.MAX_VALUE);
      set.add(element);
    }
    return set;
  }

  /** Makes the comparisons of a search for a large value, up to the one that would end it. */
  private static void rehearseSearch(Object receiver, String method, @Nullable Object[] args) {
    Object searched =
        receiver instanceof Map<?, ?> map && method.equals("containsValue")
            ? map.values()
            : receiver;
    if (args.length == 1 && searched instanceof Collection<?> all && !isHashed(all)) {
      long each = measure(args[0], 0, Long.MAX_VALUE);
      if (each > SHORT_NEEDLE && each * all.size() > MOST_COMPARISONS) {
        for (Object element : all.toArray()) {
          Work.spend(Math.min(each, measure(element, 0, Long.MAX_VALUE)));
          if (Objects.equals(args[0], element) && !method.equals("lastIndexOf")) {
            return;
          }
        }
      }
    }
  }

  /**
   * Returns at least how many characters a value prints as. As the JDK does, it visits a part that
   * is held twice both times. It returns -1 for a value that is too deep.
   */
  private static long measure(@Nullable Object value, int depth, long longest) {
    if (value instanceof String text) {
      return text.length();
    } else if (value == null || !MemberLimits.isJdkCollection(value)) {
      return 1;
    } else if (depth > DEEPEST) {
      return -1;
    }
    Object[] parts =
        value instanceof Map<?, ?> map ? map.values().toArray() : ((Collection<?>) value).toArray();
    // Smaller amounts of work are not counted, and nested parts may be countless.
    Work.spendOnItems(depth == 0 ? parts.length : Math.max(parts.length, FEWEST_ITEMS));
    long length = 2;
    for (Object part : parts) {
      long more = measure(part, depth + 1, longest);
      length += more;
      if (more < 0) {
        return more;
      } else if (length > longest) {
        throw new OverLimit("string length", longest);
      }
    }
    return length;
  }
}
