package dev.magritte.library.data;

import dev.magritte.common.Limits;
import dev.magritte.library.support.Texts;
import dev.magritte.repr.DataReader;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.call.Command;
import dev.magritte.runtime.call.Primitive;
import dev.magritte.value.Crash;
import dev.magritte.value.Environments;
import dev.magritte.value.Numbers;
import dev.magritte.value.Numerals;
import dev.magritte.value.Printer;
import dev.magritte.value.Values;
import dev.magritte.value.Work;
import java.math.BigInteger;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** Arithmetic. The subject comes last, so {@code sub 1 $x} is x − 1. */
public final class NumberCommands {
  private NumberCommands() {}

  public static @Nullable Object find(String name) {
    return switch (name) {
      case "add" ->
          Primitive.variadic(name, 0, Command.ANY, (p, args) -> sum(args, p.limits()))
              .withBinary((p, a, b) -> Numbers.add(a, b, p.limits()))
              .withDirect(Unboxed.ADD);
      case "mul" ->
          Primitive.variadic(name, 0, Command.ANY, (p, args) -> product(args, p.limits()))
              .withBinary((p, a, b) -> Numbers.multiply(a, b, p.limits()))
              .withDirect(Unboxed.MUL);
      case "sub" ->
          Primitive.binary(name, (p, a, x) -> Numbers.subtract(x, a, p.limits()))
              .withDirect(Unboxed.SUB);
      case "div" ->
          Primitive.binary(name, (p, a, x) -> Numbers.divide(x, a, p.limits()))
              .withDirect(Unboxed.DIV);
      case "quot" ->
          Primitive.binary(name, (p, a, x) -> Numbers.quotient(x, a, p.limits()))
              .withDirect(Unboxed.QUOT);
      case "mod" ->
          Primitive.binary(name, (p, a, x) -> Numbers.modulo(x, a, p.limits()))
              .withDirect(Unboxed.MOD);
      case "pow" -> Primitive.binary(name, (p, a, x) -> Numbers.power(x, a, p.limits()));
      case "round" ->
          Primitive.of(Rounding.ROUND, Rounding::round)
              .withUnary((p, x) -> Numbers.round(x, 0, p.limits()))
              .withBinary(
                  (p, places, x) ->
                      Environments.is(places)
                          ? Rounding.round(p, new Object[] {places, x})
                          : Numbers.round(x, Numbers.count(places), p.limits()));
      case "with-scale" -> Primitive.of(Rounding.WITH_SCALE, Rounding::withScale);
      case "floor" -> Primitive.unary(name, (p, x) -> Numbers.floor(x, p.limits()));
      case "ceil" -> Primitive.unary(name, (p, x) -> Numbers.ceil(x, p.limits()));
      case "abs" ->
          Primitive.unary(name, (p, x) -> Numbers.abs(x, p.limits())).withDirect(Unboxed.ABS);
      case "sqrt" ->
          Primitive.unary(name, (p, x) -> Numbers.sqrt(x, p.limits())).withDirect(Unboxed.SQRT);
      case "incr", "inc" ->
          Primitive.unary(name, (p, x) -> Numbers.add(x, 1L, p.limits())).withDirect(Unboxed.INCR);
      case "decr", "dec" ->
          Primitive.unary(name, (p, x) -> Numbers.subtract(x, 1L, p.limits()))
              .withDirect(Unboxed.DECR);
      case "number" -> Primitive.unary(name, (p, text) -> number(text, p.limits()));
      case "as-double" ->
          Primitive.unary(name, NumberCommands::asDouble).withDirect(Unboxed.AS_DOUBLE);
      case "rand" ->
          Primitive.variadic(name, 0, 0, (p, args) -> ThreadLocalRandom.current().nextDouble());
      case "rand-between" ->
          Primitive.binary(name, (p, low, high) -> randomBetween(low, high, p.limits()));
      default -> null;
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
    int first = factors.length < 2 ? 0 : 2;
    Number product = first == 0 ? 1L : Numbers.multiply(factors[0], factors[1], limits);
    for (int i = first; i < factors.length; i++) {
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

  private static Object asDouble(Proc p, Object value) {
    return value instanceof String text
        ? DataReader.toDouble(text)
        : Double.valueOf(Numbers.of(value, p.limits()).doubleValue());
  }

  private static Number randomBetween(Object from, Object to, Limits limits) {
    Number low = Numbers.ceil(from, limits);
    Number span = Numbers.subtract(Numbers.floor(to, limits), low, limits);
    if (Numbers.compare(span, 0L) < 0) {
      throw new Crash(
          "there is no integer from " + Printer.brief(from) + " to " + Printer.brief(to));
    }
    return Numbers.add(low, randomUpTo(ThreadLocalRandom.current(), span), limits);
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
