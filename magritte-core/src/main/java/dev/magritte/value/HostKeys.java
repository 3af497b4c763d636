package dev.magritte.value;

import dev.magritte.value.jdk.ExactNumbers;
import dev.magritte.value.jdk.JavaDates;
import dev.magritte.value.jdk.TextForms;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds what a script's value stands for among the keys of a host's map or the elements of its set,
 * so that 1 finds an {@code Integer} and text finds an enum constant. Java has erased their type,
 * so a {@linkplain KeySamples sample} tells it. The set is asked for a bounded number of forms of
 * the value, and only a set of a few is ever searched. A null key is found as nil.
 */
public final class HostKeys {
  /** Decimals of different scales are different keys. */
  private static final int MOST_SCALE = 12;

  private static final int LONGEST_NUMBER = 100;

  private HostKeys() {}

  /** Returns the key of a map that a script's key stands for, or null if it has none. */
  static @Nullable Object inMap(Map<?, ?> map, Object key) {
    if (hasKey(map, key == Nil.NIL ? null : key)) {
      return key;
    } else if (key instanceof Long whole
        && whole == whole.intValue()
        && hasKey(map, whole.intValue())) {
      return whole.intValue();
    }
    Object listed = key instanceof String text ? KeyTexts.keyOf(text) : null;
    if (listed != null && hasKey(map, Values.toJava(listed))) {
      return listed;
    }
    Object sample = KeySamples.ofKeys(map);
    String text = Environments.keyText(key);
    if (text != null && !(key instanceof String) && hasKey(map, text)) {
      return text;
    } else if (sample == null || (sample instanceof String && key instanceof String)) {
      return null;
    }
    Set<?> keys = map.keySet();
    Object spelled = asSpelled(key, sample);
    boolean isHeld = key instanceof String && spelled instanceof Number && hasKey(map, spelled);
    Object found = isHeld ? spelled : findAlike(keys, sample, spelled);
    if (found == null && text != null && !(sample instanceof String) && KeySamples.areFew(keys)) {
      for (Object candidate : keys) {
        if (KeyTexts.of(candidate).equals(text)) {
          return candidate == null ? Nil.NIL : candidate;
        }
      }
    }
    return found;
  }

  /** Returns a key to add to a map, in the type of those that it has, or null if it cannot be. */
  static @Nullable Object newKey(Map<?, ?> map, Object key) {
    Object sample = KeySamples.ofKeys(map);
    if (sample == null || sample instanceof String) {
      return sample == null && Values.isHostObject(key) ? key : Environments.keyText(key);
    }
    return TextForms.classOf(sample).isInstance(key)
        ? key
        : inTypeOf(sample, asSpelled(key, sample));
  }

  /** Returns the element that is equal to a value, or null if there is none. */
  static @Nullable Object find(Set<?> held, Object value) {
    if (holds(held, value == Nil.NIL ? null : value)) {
      return value;
    }
    Object sample = KeySamples.of(held);
    return sample == null ? null : findAlike(held, sample, value);
  }

  /**
   * Returns what a collection's own method is to be given for a Java value: the element that it
   * stands for, or else the value in the type of the elements, or else the value.
   */
  public static Object asHeld(Collection<?> held, Object given) {
    boolean isSet = held instanceof Set;
    if (isSet && holds(held, given)) {
      return given;
    }
    Object sample = KeySamples.of(held);
    if (sample == null
        || (!isSet && (sample.getClass() == given.getClass() || holds(held, given)))) {
      return given;
    }
    Object value = Values.fromJava(given);
    Object found = isSet ? findAlike((Set<?>) held, sample, value) : null;
    if (found != null || sample.getClass() == given.getClass()) {
      return Objects.requireNonNullElse(found, given);
    }
    return Objects.requireNonNullElse(inTypeOf(sample, value), given);
  }

  /** Finds a value that the set does not hold as it is. */
  @SuppressWarnings("ReferenceEquality") // It only spares asking for the same object again.
  private static @Nullable Object findAlike(Set<?> held, Object sample, Object value) {
    if (sample instanceof String && value instanceof String && !isJdks(held)) {
      // A set of the host's own making may be costly to list.
      return null;
    }
    Object alike = sample.getClass() == value.getClass() ? value : inTypeOf(sample, value);
    if (alike != null && alike != value && holds(held, alike)) {
      return alike;
    }
    Object found = null;
    if (alike instanceof BigDecimal decimal && sample instanceof BigDecimal other) {
      found = inAnyScale(held, decimal, other.scale());
    } else if (alike != null && Values.hasTextForm(alike)) {
      found = inLikelyZones(held, sample, alike);
    } else if (value instanceof Long whole && whole == whole.intValue()) {
      Integer small = whole.intValue();
      found = !small.equals(alike) && holds(held, small) ? small : null;
    }
    return found == null && KeySamples.areFew(held) ? search(held, value) : found;
  }

  private static boolean isJdks(Object object) {
    return object.getClass().getClassLoader() == null;
  }

  private static @Nullable Object search(Set<?> few, Object value) {
    // Between two strings, records or beans of one class, the set's own answer stands.
    boolean hasForms = value instanceof BigDecimal || Values.hasTextForm(value);
    for (Object candidate : few.toArray()) {
      if (candidate != null
          && (hasForms || candidate.getClass() != value.getClass())
          && Equality.equal(value, Values.fromJava(candidate))) {
        return candidate;
      }
    }
    return null;
  }

  /** Each zone makes another key of one moment. */
  private static @Nullable Object inLikelyZones(Set<?> held, Object sample, Object moment) {
    for (Object form : JavaDates.inLikelyZones(sample, moment)) {
      if (holds(held, form)) {
        return form;
      }
    }
    return null;
  }

  private static @Nullable Object inAnyScale(Set<?> held, BigDecimal decimal, int likeliest) {
    if (Digits.written(decimal) >= LONGEST_NUMBER) {
      return null;
    }
    BigDecimal shortest = decimal.stripTrailingZeros();
    for (int i = -1; i <= MOST_SCALE; i++) {
      int scale = i < 0 ? Math.min(likeliest, LONGEST_NUMBER) : i;
      if (scale >= shortest.scale()) {
        BigDecimal scaled = shortest.setScale(scale, RoundingMode.UNNECESSARY);
        if (holds(held, scaled)) {
          return scaled;
        }
      }
    }
    return holds(held, shortest) ? shortest : null;
  }

  /** Returns the value of the sample's type that is equal to a script's value, or null. */
  private static @Nullable Object inTypeOf(Object sample, Object given) {
    Class<?> type = TextForms.classOf(sample);
    Object value = Values.isHostObject(given) ? Values.read(given) : given;
    try {
      if (value instanceof CharSequence text && type == String.class) {
        return text.toString();
      } else if (value instanceof String text) {
        boolean isLetter = type == Character.class && text.length() == 1;
        return isLetter ? (Object) text.charAt(0) : TextForms.parse(text, type);
      } else if (Numbers.is(value)) {
        return ExactNumbers.convert((Number) value, type);
      } else if (!Values.hasTextForm(value)) {
        return withPartsLike(sample, value);
      } else if (sample instanceof Number) {
        Number amount = ExactNumbers.amountOf(value);
        return amount == null ? null : ExactNumbers.convert(amount, type);
      }
      return type == String.class ? TextForms.textOf(value) : JavaDates.convert(value, type);
    } catch (DateTimeException | IllegalArgumentException | ArithmeticException noneIsEqual) {
      return null;
    }
  }

  /** Converts the parts of a list or a map. It goes no deeper than the sample does. */
  private static @Nullable Object withPartsLike(Object sample, Object value) {
    if (sample instanceof List<?> samples && !samples.isEmpty() && Vectors.is(value)) {
      List<@Nullable Object> parts = new ArrayList<>();
      for (Object part : Vectors.view(value)) {
        Work.round(parts.size(), Long.BYTES);
        parts.add(partLike(samples.get(Math.min(parts.size(), samples.size() - 1)), part));
      }
      return Collections.unmodifiableList(parts);
    } else if (sample instanceof Map<?, ?> samples && value instanceof Environment fields) {
      Map<String, @Nullable Object> parts = new LinkedHashMap<>();
      fields.forEach(
          (key, part) ->
              parts.put(key, partLike(hasKey(samples, key) ? samples.get(key) : null, part)));
      return Collections.unmodifiableMap(parts);
    }
    return null;
  }

  private static @Nullable Object partLike(@Nullable Object sample, @Nullable Object part) {
    Object alike = sample == null || part == null ? null : inTypeOf(sample, Values.fromJava(part));
    if (alike instanceof BigDecimal decimal
        && sample instanceof BigDecimal other
        && Digits.written(decimal) + Digits.written(other) < LONGEST_NUMBER
        && decimal.stripTrailingZeros().scale() <= other.scale()) {
      return decimal.setScale(other.scale(), RoundingMode.UNNECESSARY);
    }
    return alike == null ? part : alike;
  }

  /** Asks a collection for a value that may be of a type that it rejects. */
  static boolean holds(Collection<?> held, @Nullable Object value) {
    try {
      return held.contains(value);
    } catch (ClassCastException | NullPointerException | IllegalArgumentException rejected) {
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

  /** Keys reach a script as text, so text that comes back may stand for a number. */
  private static Object asSpelled(Object key, Object sample) {
    return key instanceof String text
            && sample instanceof Number
            && text.length() < LONGEST_NUMBER
            && Numerals.isLiteral(text)
        ? Numerals.ofLiteral(text)
        : key;
  }
}
