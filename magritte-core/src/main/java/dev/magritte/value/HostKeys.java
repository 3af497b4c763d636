package dev.magritte.value;

import com.google.common.collect.MapMaker;
import dev.magritte.value.jdk.ExactNumbers;
import dev.magritte.value.jdk.JavaDates;
import dev.magritte.value.jdk.TextForms;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.util.Collection;
import java.util.ConcurrentModificationException;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds what a script's value stands for among the keys of a host's map or the elements of its set,
 * so that 1 finds an {@code Integer} and text finds an enum constant. Java has erased their type,
 * so the first of them tells it. Only a few keys are ever searched one by one for a type that a
 * script can write, unless it is a moment with a zone.
 */
public final class HostKeys {
  /** Up to this many keys may be of mixed types. */
  private static final int FEW = 32;

  /** Decimals of different scales are different keys. */
  private static final int MOST_SCALE = 12;

  private static final int LARGE = 4096;
  private static final int LONGEST_NUMBER = 100;

  private HostKeys() {}

  /** Returns the key of a map that a script's key stands for, or null if it has none. */
  static @Nullable Object inMap(Map<?, ?> map, Object key) {
    if (hasKey(map, key)) {
      return key;
    } else if (key instanceof Long whole
        && whole == whole.intValue()
        && hasKey(map, whole.intValue())) {
      return whole.intValue();
    }
    Object sample = firstKey(map);
    String text = Environments.keyText(key);
    if (sample == null || sample instanceof String) {
      return text != null && !(key instanceof String) && hasKey(map, text) ? text : null;
    }
    Object found = find(map.keySet(), asSpelled(key, sample));
    if (found == null && text != null && (map.size() <= FEW || !isWritable(sample))) {
      Work.spendOnItems(map.size());
      for (Object candidate : map.keySet()) {
        if (textOf(candidate).equals(text)) {
          return candidate;
        }
      }
    }
    return found;
  }

  /** Returns a key to add to a map, in the type of those that it has, or null if it cannot be. */
  static @Nullable Object newKey(Map<?, ?> map, Object key) {
    Object sample = firstKey(map);
    if (sample == null || sample instanceof String) {
      return sample == null && Values.isHostObject(key) ? key : Environments.keyText(key);
    }
    return TextForms.classOf(sample).isInstance(key)
        ? key
        : inTypeOf(sample, asSpelled(key, sample));
  }

  /** Returns the element that is equal to a value, or null if there is none. */
  static @Nullable Object find(Set<?> held, Object value) {
    if (holds(held, value)) {
      return value;
    }
    Object sample = sampleOf(held);
    Object alike = sample == null ? null : inTypeOf(sample, value);
    if (sample instanceof String && Values.read(value) instanceof CharSequence text) {
      alike = text.toString();
    }
    if (alike != null && holds(held, alike)) {
      return alike;
    } else if (alike instanceof BigDecimal decimal && held.size() > FEW) {
      return inAnyScale(held, decimal);
    }
    Object rezoned = sample == null || alike == null ? null : JavaDates.inZoneOf(sample, alike);
    if (rezoned != null && holds(held, rezoned)) {
      return rezoned;
    }
    // Each zone makes another key of one moment, and the others may not have the sample's zone.
    if (held.size() <= FEW || rezoned != null || !isDecidedByType(sample, value)) {
      Work.spendOnItems(held.size());
      for (Object candidate : held) {
        if (candidate != null && Equality.equal(value, Values.fromJava(candidate))) {
          return candidate;
        }
      }
    }
    return null;
  }

  /** Tells whether a value that a set does not hold in the sample's type is surely not in it. */
  private static boolean isDecidedByType(@Nullable Object sample, Object value) {
    return sample != null
        && (isWritable(sample) || (Values.isHostObject(value) && !(sample instanceof Number)));
  }

  private static @Nullable Object inAnyScale(Set<?> held, BigDecimal decimal) {
    for (int scale = 0; scale <= MOST_SCALE && Digits.written(decimal) < LONGEST_NUMBER; scale++) {
      BigDecimal scaled = decimal.setScale(scale, RoundingMode.DOWN);
      if (scaled.compareTo(decimal) == 0 && holds(held, scaled)) {
        return scaled;
      }
    }
    return null;
  }

  /** Returns the value of the sample's type that is equal to a script's value, or null. */
  public static @Nullable Object inTypeOf(Object sample, Object given) {
    Class<?> type = TextForms.classOf(sample);
    Object value = Values.isHostObject(given) ? Values.read(given) : given;
    try {
      if (value instanceof String text) {
        boolean isLetter = type == Character.class && text.length() == 1;
        return isLetter ? (Object) text.charAt(0) : TextForms.parse(text, type);
      } else if (Numbers.is(value)) {
        return sample instanceof Number ? ExactNumbers.convert((Number) value, type) : null;
      } else if (!Values.hasTextForm(value)) {
        return null;
      }
      return type == String.class ? TextForms.textOf(value) : JavaDates.convert(value, type);
    } catch (DateTimeException | IllegalArgumentException | ArithmeticException noneIsEqual) {
      return null;
    }
  }

  /** Returns an element that is not null, or null if there is none to be had. */
  public static @Nullable Object sampleOf(Collection<?> held) {
    boolean isJdkTable =
        held.getClass().getClassLoader() == null
            && held instanceof Set
            && !(held instanceof SortedSet);
    return isJdkTable && held.size() >= LARGE ? Samples.of(held) : first(held);
  }

  /** A large hash table may start with a long empty stretch, so its sample is remembered. */
  private static final class Samples {
    private static final Map<Object, Object> BY_SET =
        new MapMaker().weakKeys().weakValues().makeMap();

    @SuppressWarnings("CollectionUndefinedEquality") // Weak keys go by identity.
    static @Nullable Object of(Collection<?> held) {
      Object sample = BY_SET.get(held);
      if (sample == null || !holds(held, sample)) {
        sample = first(held);
        if (sample != null) {
          BY_SET.put(held, sample);
        }
      }
      return sample;
    }
  }

  private static @Nullable Object first(Collection<?> held) {
    try {
      for (Object element : held) {
        if (element != null) {
          return element;
        }
      }
    } catch (UnsupportedOperationException | ConcurrentModificationException ignored) {
      // The collection is then asked for the value as it is.
    }
    return null;
  }

  /** Asks a collection for a value that may be of a type that it rejects. */
  public static boolean holds(Collection<?> held, Object value) {
    try {
      return held.contains(value);
    } catch (ClassCastException | IllegalArgumentException rejected) {
      return false;
    }
  }

  /** Asks a map for a key that may be of a type that it rejects. */
  public static boolean hasKey(Map<?, ?> map, @Nullable Object key) {
    try {
      return map.containsKey(key);
    } catch (ClassCastException | NullPointerException | IllegalArgumentException rejected) {
      return false;
    }
  }

  /** Returns the text that a script sees for a map's key. */
  static String textOf(@Nullable Object key) {
    return key instanceof Enum<?> constant
        ? constant.name()
        : Printer.display(Values.fromJava(key));
  }

  /** Some hosts' maps answer for single keys only. */
  private static @Nullable Object firstKey(Map<?, ?> map) {
    try {
      return sampleOf(map.keySet());
    } catch (UnsupportedOperationException cannotList) {
      return null;
    }
  }

  /** Keys reach a script as text, so text that comes back may stand for a number. */
  private static Object asSpelled(Object key, Object sample) {
    return key instanceof String text
            && sample instanceof Number
            && text.length() < LONGEST_NUMBER
            && Numerals.isLiteral(text)
        ? Numerals.ofLiteral(text)
        : key;
  }

  private static boolean isWritable(Object sample) {
    Object value = Values.fromJava(sample);
    return value instanceof String || Numbers.is(value) || Values.hasTextForm(value);
  }
}
