package dev.magritte.library.data;

import dev.magritte.common.Limits;
import dev.magritte.library.support.NumeralWarnings;
import dev.magritte.library.support.TextSearch;
import dev.magritte.library.support.Texts;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.call.Primitive;
import dev.magritte.value.Environments;
import dev.magritte.value.Equality;
import dev.magritte.value.Numbers;
import dev.magritte.value.Numerals;
import dev.magritte.value.Ordering;
import dev.magritte.value.Sequences;
import dev.magritte.value.Values;
import dev.magritte.value.Work;
import dev.magritte.value.jdk.ExactNumbers;
import org.jspecify.annotations.Nullable;

/** Commands that only succeed or fail. The subject comes last: {@code lt 10 $x} is x &lt; 10. */
public final class PredicateCommands {
  private PredicateCommands() {}

  public static @Nullable Object find(String name) {
    return switch (name) {
      case "eq" ->
          Primitive.binary(
                  name,
                  (p, a, x) ->
                      Equality.equal(x, a)
                          ? Status.HELD
                          : NumeralWarnings.unequal(p, x, a, Status.FAILED))
              .withDirect(new DirectComparison(Unboxed.EQ));
      case "ne" ->
          Primitive.binary(
                  name,
                  (p, a, x) ->
                      Equality.equal(x, a)
                          ? Status.FAILED
                          : NumeralWarnings.unequal(p, x, a, Status.HELD))
              .withDirect(new DirectComparison(Unboxed.NE));
      case "lt" ->
          Primitive.binary(name, (p, a, x) -> Status.of(compare(p, x, a) < 0))
              .withDirect(new DirectComparison(Unboxed.LT));
      case "gt" ->
          Primitive.binary(name, (p, a, x) -> Status.of(compare(p, x, a) > 0))
              .withDirect(new DirectComparison(Unboxed.GT));
      case "le" ->
          Primitive.binary(name, (p, a, x) -> Status.of(compare(p, x, a) <= 0))
              .withDirect(new DirectComparison(Unboxed.LE));
      case "ge" ->
          Primitive.binary(name, (p, a, x) -> Status.of(compare(p, x, a) >= 0))
              .withDirect(new DirectComparison(Unboxed.GE));
      case "contains" ->
          Primitive.binary(name, (p, part, x) -> Status.of(contains(x, part, p.limits())));
      case "has" -> Primitive.binary(name, (p, key, x) -> Status.of(has(x, key, p.limits())));
      case "is-odd", "odd" ->
          Primitive.unary(name, (p, x) -> Status.of(hasParity(p, x, 1))).withDirect(Unboxed.ODD);
      case "is-even", "even" ->
          Primitive.unary(name, (p, x) -> Status.of(hasParity(p, x, 0))).withDirect(Unboxed.EVEN);
      default -> null;
    };
  }

  private static int compare(Proc p, Object subject, Object bound) {
    return subject instanceof Long a && bound instanceof Long b
        ? Long.compare(a, b)
        : compareAny(subject, bound, p.limits());
  }

  private static int compareAny(Object givenSubject, Object givenBound, Limits limits) {
    Object subject = Values.read(givenSubject);
    Object bound = Values.read(givenBound);
    boolean numeric =
        Numbers.is(subject) || Numbers.is(bound) || (spellsNumber(subject) && spellsNumber(bound));
    return numeric
        ? Numbers.compare(number(subject, limits), number(bound, limits))
        : Ordering.compareReadingText(subject, bound);
  }

  private static Number number(Object value, Limits limits) {
    Number amount = Numbers.is(value) ? (Number) value : ExactNumbers.amountOf(value);
    return amount != null ? amount : Numbers.of(value, limits);
  }

  private static boolean spellsNumber(Object value) {
    return value instanceof String text && Numerals.spellsNumber(text);
  }

  /** A number with a fraction has neither parity. */
  private static boolean hasParity(Proc p, Object number, long remainder) {
    return number instanceof Long whole
        ? (whole & 1) == remainder
        : Numbers.compare(Numbers.modulo(number, 2L, p.limits()), remainder) == 0;
  }

  /** In an environment it looks among the values, since {@code has} looks among the keys. */
  private static boolean contains(Object given, Object part, Limits limits) {
    Object subject = Values.read(given);
    if (subject instanceof String text) {
      Work.spend(text.length());
      return new TextSearch(Texts.of(part, limits)).indexIn(text, 0) >= 0;
    }
    Iterable<?> elements = Sequences.valuesIn(subject);
    if (elements == null) {
      throw Values.expected("a vector, a string or an environment", subject);
    }
    return Sequences.contains(elements, part);
  }

  private static boolean has(Object subject, Object key, Limits limits) {
    return Environments.hasKey(subject, ValueCommands.key(key, subject, limits));
  }
}
