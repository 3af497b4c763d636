package dev.magritte.jit;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;

/** Writes short scripts that mostly only compute, over the variables of {@link RulesTest}. */
final class RandomRule {
  private final Random random;

  private RandomRule(long seed) {
    random = new Random(seed);
  }

  static String of(long seed) {
    RandomRule writer = new RandomRule(seed);
    return writer.several(3, "; ", writer::topLine);
  }

  private String topLine() {
    return random.nextInt(4) == 0 ? pick("n", "x", "x", "add") + " = " + number(2) : line(3);
  }

  private String line(int depth) {
    return switch (depth <= 0 ? 0 : random.nextInt(9)) {
      case 1 -> test(depth) + pick(" && ", " || ") + line(depth - 1);
      case 2 -> test(depth) + pick(" && ", " || ") + command(depth) + " !! " + line(depth - 1);
      case 3 -> "(" + several(2, "; ", () -> line(depth - 1)) + ")";
      case 4, 5 -> test(depth);
      default -> command(depth);
    };
  }

  private String test(int depth) {
    return switch (random.nextInt(8)) {
      case 0 -> pick("true", "false", "$yes", "$order!rush", "()", "not $yes", "has id $order");
      case 1 -> "not " + pick("eq ", "ne ") + any(depth) + " " + any(depth);
      case 2 -> pick("eq ", "ne ") + any(depth) + " " + any(depth);
      case 3 -> "contains " + any(depth) + " $list";
      case 4 -> command(depth);
      default -> pick("lt ", "gt ", "le ", "ge ") + number(depth) + " " + number(depth);
    };
  }

  private String command(int depth) {
    return switch (random.nextInt(7)) {
      case 0 -> "put " + several(3, " ", () -> any(depth));
      case 1 -> pick("str ", "list ", "bool put ") + several(2, " ", () -> any(depth));
      case 2 -> pick("bool ", "not ", "bool not ") + "lt " + number(depth) + " " + number(depth);
      case 3 -> pick("put", "keys $order", "size $list", "upper $word", "type $none");
      default -> arithmetic(depth);
    };
  }

  private String arithmetic(int depth) {
    return pick("add ", "sub ", "mul ", "div ", "mod ") + number(depth) + " " + number(depth);
  }

  private String number(int depth) {
    if (random.nextInt(60) == 0) {
      return pick(
          "$x", "$word", "$order!missing", "$list!9", "(get)", "(put)", "$null", "$meter!fault");
    }
    return depth > 0 && random.nextInt(4) == 0
        ? "(" + arithmetic(depth - 1) + ")"
        : pick(
            "1",
            "7",
            "-3",
            "-0",
            "2.50",
            "'12'",
            "9223372036854775807",
            "$n",
            "%n",
            "$meter!reading",
            "$order!id");
  }

  private String any(int depth) {
    return switch (depth <= 0 ? 0 : random.nextInt(8)) {
      case 1 -> "[" + several(2, " ", () -> any(depth - 1)) + "]";
      case 2 -> "$\"a{" + several(2, " ", () -> any(depth - 1)) + "}b\"";
      case 3 -> "[(" + line(depth - 1) + ")]";
      case 4 -> pick("[...$list]", "$list!0", "$list!-1", "$order", "$none", "$nil", "$true");
      case 6 ->
          pick(
              "$meter!next",
              "[...$meter!queue]",
              "(upper $word)!empty",
              number(depth),
              number(depth));
      case 5 -> pick("gold", "'a b'", "$word", "$list");
      default -> number(depth);
    };
  }

  private String several(int most, String between, Supplier<String> each) {
    List<String> parts = new ArrayList<>();
    for (int left = random.nextInt(most); left >= 0; left--) {
      parts.add(each.get());
    }
    return String.join(between, parts);
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
