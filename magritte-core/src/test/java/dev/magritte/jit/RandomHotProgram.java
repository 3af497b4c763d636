package dev.magritte.jit;

import java.util.Random;
import java.util.function.Supplier;

/**
 * Writes a loop over the objects and numbers of {@link HotProgramsTest}. These change their classes
 * as it goes, so what the compiler has guessed stops being true.
 */
final class RandomHotProgram {
  private final Random random;

  private RandomHotProgram(long seed) {
    random = new Random(seed);
  }

  static String of(long seed) {
    return new RandomHotProgram(seed).script();
  }

  private String script() {
    return String.join(
        "\n",
        "total = 0",
        "(kind { label = a; amount = ?n }) = put $n",
        "(kind { open = ?open }) = put $open",
        "(kind { bulk = large; amount = ?n }) = put $n large",
        "(kind _) = put none",
        "(several ?x) = (put 1; put " + number(1) + "; range 2; put " + number(1) + ")",
        "(square 0 ?y) = put $y",
        "(square ?k ?y) = square (decr $k) (" + oneOf("add", "sub", "mul") + " (mul $y $y $y) $y)",
        "(g ?o ?x) = " + arithmetic(0),
        "(f ?o ?x) = (" + line() + "; " + line() + "; put " + number(2) + ")",
        "(again 0 ?o ?x) = put $x",
        "(again ?k ?o ?x) = again (decr $k) $o " + number(2),
        "(safely ?i) = catch (?e => put $e!message $e!at) f $objects!$i $numbers!$i",
        loop(),
        "put $total");
  }

  private String loop() {
    String call = "(?i => f $objects!$i $numbers!$i)";
    return switch (random.nextInt(9)) {
      case 4 ->
          "range 90 | each (?i => put $numbers!$i) | each try (?x => o = $objects!0; "
              + arithmetic(1)
              + ") | sum";
      case 5 -> "range 90 | each (?i => try " + call + " $i) | each (?v => put [$v]) | flatten";
      case 6 ->
          "range 90 | each (?i => x = $numbers!$i; o = $objects!$i; "
              + arithmetic(0)
              + ") | filter (?y => gt 2 $y) | "
              + oneOf("sum", "max", "running 0 add", "take 50");
      case 0 -> "range 90 | each " + call + " | sum";
      case 1 -> "i = 0; while (=> lt 90 %i) (=> safely %i; %i = (incr %i))";
      case 2 ->
          "x = 3; for $objects | filter (?o => " + test() + ") | each (?o => f $o 2) | take 70";
      case 3 -> "range 90 | each (?i => catch (?e => put $e!at) again 4 $objects!$i $numbers!$i)";
      default -> "range 90 | each safely";
    };
  }

  private String line() {
    return pick(
        () -> "x = " + number(2),
        () -> test() + " && put " + number(1) + " !! put $o!label",
        () -> "%total = (add %total " + number(1) + ")",
        () -> "$log!note " + number(1),
        () -> "$log!note $o!label",
        () -> "put (kind $o)",
        () -> "put [(" + oneOf("", "try ", "exec ", "catch (?e => put $e!at) ") + "several $x)]",
        () ->
            "put [(range 3 | each (?y => "
                + oneOf("", "put $y; ", "range $y; ")
                + arithmetic(1)
                + "))]",
        () -> "try (=> put 1; " + arithmetic(1) + ") && put held !! put failed",
        () -> "put (square 6 (as-double " + number(1) + "))",
        () -> "put (" + oneOf("min", "max") + " " + number(1) + " " + number(1) + ")",
        () ->
            "base = { w = $x }; b = { +$base; (wide) = (%w = (mul 2 %w); put %w) }; $b!wide; put $base!w",
        () -> "$list!add " + number(1) + "; put ($list!size)",
        () -> "$tally!count = " + number(1) + "; put $tally!count",
        () -> "put ($halve " + number(1) + ")",
        () -> "key = " + oneOf("amount", "label", "size") + "; put $o!$key",
        () -> "put ($o!describe " + pick(() -> number(1), () -> "abc", () -> "[1]") + ")",
        () -> "k = 0; while (=> lt 2 %k) (=> %k = (incr %k); %x = " + number(1) + ")",
        () -> "put (range 3 | each (?y => add $y " + number(1) + ") | sum)",
        () -> "put $[$o!amount * $x + 1 > 7 and $o!label != 'a']",
        () -> "put (field amount $o) ($counts!get " + number(0) + ") ($counts!get $o!label)",
        () -> "put ($o!getOrDefault amount 0) ($o!size)",
        () -> "put ($o!label!toUpperCase) ($o!label!indexOf b)");
  }

  private String typedPair() {
    return oneOf(
        "SMALL $o!bulk",
        "$o!bulk large",
        "HUGE $o!bulk",
        "2024-01-03 $o!day",
        "$o!day 2024-01-03",
        "$o!day $o!day",
        "soon $o!day");
  }

  private String test() {
    return pick(
        () -> oneOf("lt", "gt", "le", "ge", "eq", "ne") + " " + number(1) + " " + number(1),
        () -> "$o!open",
        () -> oneOf("lt", "gt", "le", "ge", "eq", "ne") + " " + typedPair(),
        () ->
            "$["
                + oneOf("$o!bulk == 'small'", "'LARGE' != $o!bulk", "$o!day >= '2024-01-03'")
                + "]",
        () -> "not $o!exceeds " + number(0),
        () -> "eq " + oneOf("a", "SMALL") + " $o!label",
        () -> "is-even " + number(1));
  }

  private String arithmetic(int depth) {
    return pick(
        () ->
            oneOf("add", "sub", "mul", "div", "quot", "mod")
                + " "
                + number(depth)
                + " "
                + number(depth),
        () -> oneOf("add", "mul") + " " + number(depth) + " " + number(0) + " " + number(0),
        () ->
            oneOf("incr", "decr", "abs", "as-double", "sqrt", "twice", "half")
                + " "
                + number(depth),
        () -> "$o!scaled " + number(depth));
  }

  private String number(int depth) {
    if (depth > 0 && random.nextBoolean()) {
      return random.nextInt(5) == 0
          ? "(g $o " + number(0) + ")"
          : "(" + arithmetic(depth - 1) + ")";
    }
    return oneOf(
        "$x", "$x", "$x", "$o!amount", "$o!amount", "2", "-3", "0", "1.5", "4611686018427387904");
  }

  private String oneOf(String... words) {
    return words[random.nextInt(words.length)];
  }

  @SafeVarargs
  private String pick(Supplier<String>... choices) {
    return choices[random.nextInt(choices.length)].get();
  }
}
