package dev.magritte.library.data;

import dev.magritte.runtime.Realm;
import dev.magritte.runtime.call.DirectCall;
import dev.magritte.value.jdk.TextForms;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A comparison for compiled code: of numbers, of text with a literal, or of an enum or a date with
 * its like or with text that is read only once.
 */
public record DirectComparison(Unboxed ofNumbers) implements DirectCall.Maker {
  /** A comparison with text of this length is too little work to count. */
  private static final int SHORT = 256;

  /** Apart from enums, these are the common types that {@link Ordering} leaves to themselves. */
  private static final class Ordered {
    static final Set<Class<?>> TYPES =
        Set.of(
            LocalDate.class, LocalTime.class, LocalDateTime.class, Instant.class, Duration.class);
  }

  @Override
  public @Nullable DirectCall direct(Realm realm, List<DirectCall.Argument> arguments) {
    if (isEqualityWithShortText(arguments)) {
      String name = ofNumbers == Unboxed.EQ ? "same" : "different";
      MethodHandle handle =
          DirectCall.handleOf(MethodHandles.lookup(), DirectComparison.class, name);
      return new DirectCall(handle, Arrays.asList(null, null), null);
    }
    int typed = arguments.get(0).type() == String.class ? 1 : 0;
    Class<?> type = arguments.get(typed).type();
    if (!(type.isEnum() || Ordered.TYPES.contains(type)) || realm.host().hostTypes().adapts(type)) {
      return ofNumbers.direct(realm, arguments);
    }
    DirectCall.Argument other = arguments.get(1 - typed);
    MethodHandle handle =
        DirectCall.handleOf(MethodHandles.lookup(), DirectComparison.class, "holds")
            .bindTo(ofNumbers);
    if (other.type() != type) {
      Object read = other.constant() instanceof String text ? TextForms.tryParse(text, type) : null;
      if (read == null) {
        return null;
      }
      handle = MethodHandles.insertArguments(handle, 1 - typed, read);
      handle = MethodHandles.dropArguments(handle, 1 - typed, Object.class);
    }
    return new DirectCall(handle, Arrays.asList(null, null), null);
  }

  private boolean isEqualityWithShortText(List<DirectCall.Argument> arguments) {
    return (ofNumbers == Unboxed.EQ || ofNumbers == Unboxed.NE)
        && arguments.stream().allMatch(it -> it.type() == String.class)
        && arguments.stream()
            .anyMatch(it -> it.constant() instanceof String text && text.length() <= SHORT);
  }

  public static boolean same(Object text, Object other) {
    return ((String) text).equals(other);
  }

  public static boolean different(Object text, Object other) {
    return !same(text, other);
  }

  static boolean holds(Unboxed test, Object bound, Object subject) {
    @SuppressWarnings("unchecked") // Both are of one class.
    int order = ((Comparable<Object>) subject).compareTo(bound);
    // A switch would not be worked out ahead for a constant.
    if (test == Unboxed.EQ || test == Unboxed.NE) {
      return (order == 0) == (test == Unboxed.EQ);
    }
    return order == 0
        ? test == Unboxed.LE || test == Unboxed.GE
        : (order < 0) == (test == Unboxed.LT || test == Unboxed.LE);
  }
}
