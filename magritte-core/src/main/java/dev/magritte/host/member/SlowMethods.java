package dev.magritte.host.member;

import dev.magritte.common.Limits;
import dev.magritte.runtime.call.DirectCall;
import dev.magritte.value.Crash;
import dev.magritte.value.LetterCase;
import dev.magritte.value.OverLimit;
import dev.magritte.value.Work;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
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

  /** What may make a method slow. */
  private enum Cost {
    NONE,
    LETTER_CASE,
    TEXT_SEARCH,
    ZEROS,
    PRINTING,
    COMPARING,
    CONTAINS_ALL,
    REMOVE_ALL,
    SEARCH,
    ADD_ALL
  }

  private SlowMethods() {}

  private static Cost costOf(Class<?> type, String method) {
    if (CharSequence.class.isAssignableFrom(type)) {
      return switch (method) {
        case "toUpperCase", "toLowerCase" -> type == String.class ? Cost.LETTER_CASE : Cost.NONE;
        case "contains", "indexOf", "lastIndexOf" -> Cost.TEXT_SEARCH;
        default -> Cost.NONE;
      };
    } else if (!MemberLimits.isJdkCollectionType(type)) {
      boolean strips =
          BigDecimal.class.isAssignableFrom(type) && method.equals("stripTrailingZeros");
      return strips ? Cost.ZEROS : Cost.NONE;
    }
    return switch (method) {
      case "toString" -> Cost.PRINTING;
      case "hashCode", "equals" -> Cost.COMPARING;
      case "containsAll" -> Cost.CONTAINS_ALL;
      case "removeAll", "retainAll" -> Cost.REMOVE_ALL;
      case "containsValue" -> Cost.SEARCH;
      case "contains", "indexOf", "lastIndexOf", "remove" ->
          hasKeys(type) && type != CopyOnWriteArraySet.class ? Cost.NONE : Cost.SEARCH;
      case "addAll", "addAllAbsent" -> Cost.ADD_ALL;
      default -> Cost.NONE;
    };
  }

  /** Tells whether the methods of a type hash or compare their first argument. */
  private static boolean hasKeys(Class<?> type) {
    return MemberLimits.isJdkCollectionType(type)
        && (Set.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type));
  }

  /** Tells whether this class may act on a call whose first argument is of the class given. */
  static boolean actsOn(Class<?> type, Executable method, Class<?> first) {
    boolean isFlat =
        method.getParameterCount() == 0 || first == String.class || first == Long.class;
    return costOf(type, method.getName()) != Cost.NONE
        || mayWait(method)
        || (hasKeys(type) && !isFlat);
  }

  /** Returns a check that declines a direct call on a string that is long enough to be slow. */
  static MethodHandle onlyShortText() {
    return DirectCall.handleOf(MethodHandles.lookup(), SlowMethods.class, "shortText");
  }

  static void shortText(Object text) {
    if (((String) text).length() > LetterCase.PIECE) {
      throw new IllegalArgumentException();
    }
  }

  /**
   * Returns the method's result if the engine has worked it out, and null if it is to be called.
   */
  static @Nullable Object replace(
      Object receiver, String method, @Nullable Object[] args, Limits limits) {
    Cost cost = costOf(receiver.getClass(), method);
    if (cost == Cost.LETTER_CASE && ((String) receiver).length() > LetterCase.PIECE) {
      Locale locale = args.length == 0 ? Locale.getDefault() : (Locale) args[0];
      boolean upper = method.equals("toUpperCase");
      return locale == null ? null : LetterCase.change((String) receiver, upper, locale, limits);
    } else if (cost == Cost.CONTAINS_ALL && isManyPairs(receiver, args) && !isHashed(receiver)) {
      return toSet(receiver).containsAll((Collection<?>) args[0]);
    }
    return cost == Cost.ZEROS ? withoutZeros((BigDecimal) receiver) : null;
  }

  /**
   * Crashes if the call would pass a limit. It may change the arguments to ones that are faster.
   */
  static void prepare(Object receiver, String method, @Nullable Object[] args, Limits limits) {
    switch (costOf(receiver.getClass(), method)) {
      case TEXT_SEARCH -> checkSearch((CharSequence) receiver, method, args);
      case PRINTING -> measure(receiver, 0, limits.stringLength());
      case COMPARING -> measure(receiver, 0, Long.MAX_VALUE);
      case REMOVE_ALL -> {
        boolean asksItself =
            method.equals("removeAll")
                && receiver instanceof Set<?> set
                && args[0] instanceof Collection<?> others
                && set.size() > others.size();
        if (isManyPairs(receiver, args) && !isHashed(args[0]) && !asksItself) {
          args[0] = toSet(args[0]);
        }
      }
      case SEARCH -> rehearseSearch(receiver, method, args);
      case ADD_ALL -> {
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
    if (args.length > 0 && hasKeys(receiver.getClass())) {
      // The first argument is about to be hashed or compared.
      measure(args[0], 0, Long.MAX_VALUE);
    }
  }

  /** Tells whether a method of {@code java.util.concurrent} may wait for another thread. */
  static boolean waits(Object receiver, Executable method) {
    return mayWait(method)
        && !(receiver instanceof Future<?> future && future.isDone())
        && !(method.getName().equals("put")
            && receiver instanceof BlockingQueue<?> queue
            && queue.remainingCapacity() > Integer.MAX_VALUE / 2);
  }

  private static boolean mayWait(Executable method) {
    return method.getDeclaringClass().getPackageName().equals("java.util.concurrent")
        && (List.of(method.getExceptionTypes()).contains(InterruptedException.class)
            || List.of("join", "acquireUninterruptibly", "awaitAdvance", "arriveAndAwaitAdvance")
                .contains(method.getName()));
  }

  private static void checkSearch(CharSequence text, String method, @Nullable Object[] args) {
    if (args.length > 0
        && args[0] instanceof CharSequence needle
        && needle.length() > SHORT_NEEDLE
        && (long) needle.length() * (text.length() - needle.length()) > MOST_COMPARISONS) {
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
