package dev.magritte.library.data;

import dev.magritte.library.support.Options;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.call.Usage;
import dev.magritte.value.Crash;
import dev.magritte.value.Environments;
import dev.magritte.value.FixedPlaces;
import dev.magritte.value.Numbers;
import dev.magritte.value.Printer;
import dev.magritte.value.Values;
import dev.magritte.value.jdk.TextForms;
import java.math.RoundingMode;
import java.util.List;
import java.util.Objects;

/** {@code round} and {@code with-scale}, in any of Java's rounding modes. */
final class Rounding {
  static final Usage ROUND = new Usage("round", 1, 3).withOptions("mode");
  static final Usage WITH_SCALE = new Usage("with-scale", 2, 3).withOptions("mode");

  private Rounding() {}

  static Number round(Proc p, Object[] args) {
    if (!Environments.is(args[0])) {
      ROUND.withoutOptions().check(args.length);
    }
    Options options = new Options(p, ROUND, args);
    List<Object> rest = options.rest(1, 2, "[PLACES] X");
    long places = rest.size() == 2 ? Numbers.count(rest.get(0)) : 0;
    Object number = rest.get(rest.size() - 1);
    try {
      return Numbers.round(number, places, mode(options), p.limits());
    } catch (ArithmeticException inexact) {
      throw needsRounding(number, places);
    }
  }

  static Number withScale(Proc p, Object[] args) {
    Options options = new Options(p, WITH_SCALE, args);
    List<Object> rest = options.rest(2, 2, "PLACES X");
    long places = Numbers.count(rest.get(0));
    if (places < 0) {
      throw Values.expected("0 or more places", rest.get(0));
    }
    try {
      return FixedPlaces.of(rest.get(1), places, mode(options), p.limits());
    } catch (ArithmeticException inexact) {
      throw needsRounding(rest.get(1), places);
    }
  }

  private static RoundingMode mode(Options options) {
    Object given = Objects.requireNonNullElse(options.value("mode"), RoundingMode.HALF_UP);
    Object mode = given instanceof String name ? TextForms.parse(name, RoundingMode.class) : given;
    if (mode instanceof RoundingMode known) {
      return known;
    }
    throw options.wrong(
        "mode", "one of half-up, half-even, half-down, up, down, ceiling, floor, unnecessary");
  }

  private static Crash needsRounding(Object number, long places) {
    return new Crash(
        "%s does not fit %d decimal places, and the mode 'unnecessary' forbids rounding"
            .formatted(Printer.brief(number), places));
  }
}
