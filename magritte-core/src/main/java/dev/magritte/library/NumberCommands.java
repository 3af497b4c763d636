package dev.magritte.library;

import dev.magritte.common.Limits;
import dev.magritte.runtime.Caller;
import dev.magritte.runtime.Command;
import dev.magritte.runtime.Primitive;
import dev.magritte.value.Crash;
import dev.magritte.value.Numbers;
import dev.magritte.value.Numerals;
import dev.magritte.value.Printer;
import dev.magritte.value.Values;
import dev.magritte.value.Work;
import java.math.BigInteger;
import java.util.concurrent.ThreadLocalRandom;

/** Arithmetic. The subject comes last, so {@code sub 1 $x} is x − 1. */
final class NumberCommands {
  static final String NAMES =
      "add sub mul div quot mod pow round floor ceil abs sqrt incr inc decr dec number rand"
          + " rand-between";

  private NumberCommands() {}

  static Object make(String name) {
    return switch (name) {
      case "add" ->
          Primitive.variadic(name, 0, Command.ANY, (p, args) -> sum(args, p.limits()))
              .withBinary((p, a, b) -> Numbers.add(a, b, p.limits()));
      case "mul" ->
          Primitive.variadic(name, 0, Command.ANY, (p, args) -> product(args, p.limits()))
              .withBinary((p, a, b) -> Numbers.multiply(a, b, p.limits()));
      case "sub" -> Primitive.binary(name, (p, a, x) -> Numbers.subtract(x, a, p.limits()));
      case "div" -> Primitive.binary(name, (p, a, x) -> Numbers.divide(x, a, p.limits()));
      case "quot" -> Primitive.binary(name, (p, a, x) -> Numbers.quotient(x, a, p.limits()));
      case "mod" -> Primitive.binary(name, (p, a, x) -> Numbers.modulo(x, a, p.limits()));
      case "pow" -> Primitive.binary(name, (p, a, x) -> Numbers.power(x, a, p.limits()));
      case "round" ->
          Primitive.unary(name, (p, x) -> Numbers.round(x, 0, p.limits()))
              .withBinary((p, places, x) -> Numbers.round(x, Numbers.count(places), p.limits()));
      case "floor" -> Primitive.unary(name, (p, x) -> Numbers.floor(x, p.limits()));
      case "ceil" -> Primitive.unary(name, (p, x) -> Numbers.ceil(x, p.limits()));
      case "abs" -> Primitive.unary(name, (p, x) -> Numbers.abs(x, p.limits()));
      case "sqrt" -> Primitive.unary(name, (p, x) -> Numbers.sqrt(x, p.limits()));
      case "incr", "inc" -> Primitive.unary(name, (p, x) -> Numbers.add(x, 1L, p.limits()));
      case "decr", "dec" -> Primitive.unary(name, (p, x) -> Numbers.subtract(x, 1L, p.limits()));
      case "number" -> Primitive.unary(name, (p, text) -> number(text, p.limits()));
      case "rand" -> Primitive.variadic(name, 0, 0, (p, args) -> dice(p).nextDouble());
      case "rand-between" ->
          Primitive.binary(name, (p, low, high) -> randomBetween(dice(p), low, high, p.limits()));
      default -> throw Library.unknown(name);
    };
  }

  private static Number sum(Object[] terms, Limits limits) {
    Number sum = 0L;
    for (int i = 0; i < terms.length; i++) {
      Work.round(i);
      sum = Numbers.add(sum, terms[i], limits);
    }
    return sum;
  }

  private static Number product(Object[] factors, Limits limits) {
    Number product = 1L;
    for (int i = 0; i < factors.length; i++) {
      Work.round(i);
      product = Numbers.multiply(product, factors[i], limits);
    }
    return product;
  }

  /** Unlike arithmetic, this allows the padding that programs and files put around a number. */
  private static Number number(Object value, Limits limits) {
    Number padded = value instanceof String text ? Numerals.parse(Texts.trim(text), limits) : null;
    return padded != null ? padded : Numbers.of(value, limits);
  }

  private static Number randomBetween(
      ThreadLocalRandom dice, Object from, Object to, Limits limits) {
    Number low = Numbers.ceil(from, limits);
    Number span = Numbers.subtract(Numbers.floor(to, limits), low, limits);
    if (Numbers.compare(span, 0L) < 0) {
      throw new Crash(
          "there is no integer from " + Printer.brief(from) + " to " + Printer.brief(to));
    }
    return Numbers.add(low, randomUpTo(dice, span), limits);
  }

  /** A formula must not draw: starting again after only some of the draws would skew the odds. */
  private static ThreadLocalRandom dice(Caller p) {
    p.process();
    return ThreadLocalRandom.current();
  }

  private static Object randomUpTo(ThreadLocalRandom random, Number most) {
    if (most instanceof BigInteger big) {
      BigInteger drawn;
      do {
        drawn = new BigInteger(big.bitLength(), random);
      } while (drawn.compareTo(big) > 0);
      return Values.fromJava(drawn);
    }
    // Drawing from one lower keeps the excluded bound within a long.
    return random.nextLong(-1, most.longValue()) + 1;
  }
}
