package dev.magritte.compiler;

import java.util.Random;

/** Makes random expressions, each with the commands that it stands for. */
final class RandomExpression {
  /** The variables that they use, and what their commands need. */
  static final String SETTING =
      """
      a = 7; b = -2.5; t = "3"; yes = $true; word = tea; v = [4 "5" $nil]; e = { n = 3; none = $nil }
      (noisy ?x) = (print $x; put $x)
      (as-compared ?other ?x) = eq number (type $other) && contains $x ["3" "5"] && number $x !! put $x !! put $x
      (same ?x ?y) = eq (as-compared $y $x) (as-compared $x $y)
      (among ?x ?all) = for $all | any same $x
      (or-else ?default ?x) = eq $nil $x && $default !! put $x
      (key-of ?key ?x) = has $key $x && put $x!$key !! put $nil
      """;

  /**
   * An expression.
   *
   * @param level how tightly its outermost operator binds
   * @param argument an argument that gives the same value without an expression
   */
  record Sample(String text, int level, String argument) {}

  private static final int OPERAND = 9;

  private final Random random;

  private RandomExpression(long seed) {
    random = new Random(seed);
  }

  static Sample of(long seed) {
    RandomExpression maker = new RandomExpression(seed);
    return maker.random.nextBoolean() ? maker.number(4) : maker.test(4);
  }

  private Sample number(int depth) {
    return switch (depth == 0 ? 0 : random.nextInt(9)) {
      case 0 -> word(pick("0", "1", "3", "12", "0.5", "$a", "%b", "$t", "$v!0", "$v!1", "$e!n"));
      case 1 -> arithmetic(depth, "+", 6, "add");
      case 2 -> arithmetic(depth, "-", 6, "sub");
      case 3 -> arithmetic(depth, "*", 7, "mul");
      case 4 ->
          random.nextBoolean()
              ? arithmetic(depth, "/", 7, "div")
              : arithmetic(depth, "mod", 7, "mod");
      case 5 -> {
        Sample x = number(depth - 1);
        yield new Sample("-" + within(8, x), 8, "(sub " + x.argument + " 0)");
      }
      case 6 -> choice(test(depth - 1), number(depth - 1), number(depth - 1));
      case 7 -> {
        String key = pick("n", "none", "absent");
        Sample other = number(depth - 1);
        yield new Sample(
            "$e!" + key + " ?? " + within(5, other),
            5,
            "(or-else (=> put " + other.argument + ") (key-of " + key + " $e))");
      }
      default -> {
        Sample x = number(depth - 1);
        yield new Sample("(noisy $[" + x.text + "])", OPERAND, "(noisy " + x.argument + ")");
      }
    };
  }

  private Sample test(int depth) {
    return switch (depth == 0 ? 0 : random.nextInt(9)) {
      case 0 -> word(pick("$yes", "$false", "$true"));
      case 1 -> {
        int index = random.nextInt(4);
        String symbol = new String[] {"<", "<=", ">", ">="}[index];
        String command = new String[] {"lt", "le", "gt", "ge"}[index];
        yield binary(number(depth - 1), symbol, 4, number(depth - 1), "bool " + command + " $y $x");
      }
      case 2 -> binary(any(depth - 1), "==", 4, any(depth - 1), "bool same $x $y");
      case 3 -> binary(any(depth - 1), "!=", 4, any(depth - 1), "bool not same $x $y");
      case 4 -> binary(any(depth - 1), "in", 4, word(pick("$v", "[3 tea]")), "bool among $x $y");
      case 5 -> logic(depth, "and", 2, "(%s && put %s !! put $false)");
      case 6 -> logic(depth, "or", 1, "(%s || put %s !! put $true)");
      case 7 -> {
        Sample x = test(depth - 1);
        yield new Sample("not " + within(3, x), 3, "(bool not " + x.argument + ")");
      }
      default -> {
        if (random.nextBoolean()) {
          yield choice(test(depth - 1), test(depth - 1), test(depth - 1));
        }
        Sample x = number(depth - 1);
        yield new Sample("(is-odd $[" + x.text + "])", OPERAND, "(bool is-odd " + x.argument + ")");
      }
    };
  }

  private Sample any(int depth) {
    return switch (random.nextInt(4)) {
      case 0 -> word(pick("$word", "'tea'", "'3'", "'5'", "$nil"));
      case 1 -> test(depth);
      default -> number(depth);
    };
  }

  private Sample arithmetic(int depth, String symbol, int level, String command) {
    return binary(number(depth - 1), symbol, level, number(depth - 1), command + " $y $x");
  }

  private Sample binary(Sample x, String symbol, int level, Sample y, String command) {
    return new Sample(
        within(level == 4 ? 5 : level, x) + " " + symbol + " " + within(level + 1, y),
        level,
        "((?x ?y => " + command + ") " + x.argument + " " + y.argument + ")");
  }

  private Sample logic(int depth, String symbol, int level, String commands) {
    Sample x = test(depth - 1);
    Sample y = test(depth - 1);
    return new Sample(
        within(level, x) + " " + symbol + "\n" + within(level + 1, y),
        level,
        commands.formatted("exec " + x.argument, y.argument));
  }

  private static Sample choice(Sample test, Sample x, Sample y) {
    return new Sample(
        "if " + test.text + " then " + x.text + " else " + y.text,
        0,
        "(exec " + test.argument + " && put " + x.argument + " !! put " + y.argument + ")");
  }

  /** Groups where it must, and now and then where it need not. */
  private String within(int level, Sample sample) {
    return sample.level < level || random.nextInt(8) == 0 ? "(" + sample.text + ")" : sample.text;
  }

  private static Sample word(String text) {
    return new Sample(text, OPERAND, text);
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
