package dev.magritte.jit;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes a random script that ends, and whose result does not depend on the schedule: every call
 * passes on a smaller {@code $d}, and only a pipeline's last stage has effects.
 */
final class RandomProgram {
  private static final int FUNCTIONS = 4;
  private static final List<String> NAMES = List.of("a", "b", "x", "y");

  private final Random random;
  private int nesting;

  private RandomProgram(long seed) {
    random = new Random(seed);
  }

  static String of(long seed) {
    return new RandomProgram(seed).script();
  }

  private String script() {
    List<String> lines = new ArrayList<>();
    lines.add("a b x y d = 1 -2 9223372036854775807 0.5 3");
    lines.add("box = { n = 0; v = [1 2]; (m ?y) = put [$self!n $y $x] }");
    lines.add("(upto ?n) = (lt 1 $n || upto (decr $n); put $n)");
    lines.add("(faulty ?n) = (put 0 $n; div 0 $n)");
    lines.add("changes = 0; watch n (_ _ => %changes = (incr %changes)) $box");
    for (int f = 0; f < FUNCTIONS; f++) {
      lines.add("(f%d 0 (?rest)) = put %s".formatted(f, atom()));
      if (random.nextBoolean()) {
        lines.add("(f%d ?d %s) = (%s)".formatted(f, pattern(), group()));
      }
      lines.add("(f%d ?d ?%s) = (%s)".formatted(f, name(), group()));
    }
    for (int f = 0; f < FUNCTIONS; f++) {
      lines.add("catch (?e => put $e!message $e!at) f%d 3 %s || put failed".formatted(f, value()));
    }
    lines.add("put $a $b $x $y $box $changes");
    lines.add(line());
    return String.join("\n", lines);
  }

  private String pattern() {
    return pick(
        () -> "1",
        () -> "[?a ?b]",
        () -> "[_ (?rest)]",
        () -> "{ n = ?y }",
        () -> "$" + name(),
        () -> "%" + name());
  }

  private String group() {
    return Stream.generate(this::line)
        .limit(1 + random.nextInt(3))
        .collect(Collectors.joining("; "));
  }

  private String line() {
    return pick(
        this::command,
        this::command,
        this::call,
        () -> name() + " = " + value(),
        () -> "a b = " + value() + " " + value(),
        () -> "%" + name() + " = " + value(),
        () -> "$" + name() + " = " + value(),
        () -> "$box!n = " + value(),
        () -> test() + " && " + command() + " !! " + command(),
        () -> test() + " || " + command(),
        () -> "g = (?y => " + nested(this::group) + "); g " + value(),
        () -> command() + (random.nextBoolean() ? " %% " : " %%! ") + "put " + atom());
  }

  private String command() {
    return pick(
        () -> "put " + value(),
        () -> "put " + value() + " " + value(),
        this::call,
        this::call,
        this::test,
        () -> "(" + nested(this::group) + ")",
        () -> "try " + call(),
        () -> "times 2 (=> " + nested(this::group) + ")",
        () -> "range 2 | each (?y => mul 2 $y) | each (?x => " + nested(this::group) + ")",
        () -> "faulty 1 | each (?y => put $y; incr $y) | drop 1",
        () -> "$box!m " + value(),
        () -> "(" + nested(this::group) + ") > $null",
        () -> "catch (?e => put $e!at) (=> " + nested(this::group) + ")",
        () -> "(on-missing = (_ ?y => " + nested(this::group) + "); absent " + value() + ")",
        () -> source() + " | " + pureStage() + " | " + pureStage() + " | " + lastStage(),
        () -> random.nextInt(4) == 0 ? "crash " + atom() : "put");
  }

  private String source() {
    return pick(() -> "range 3", () -> "upto 2", () -> "upto (decr 3)");
  }

  private String pureStage() {
    return pick(
        () -> "each (?y => put $y; incr $y)",
        () -> "each (?y => add $y (get))",
        () -> "filter (?y => not eq 1 $y)",
        () -> "take-while (?y => lt 2 $y)",
        () -> "(true %%! put 7; drop 1)");
  }

  private String lastStage() {
    String body = nested(this::group);
    return pick(
        () -> "each (?x => " + body + ")",
        () -> "each (?x => y = (get); " + body + ")",
        () -> "filter (?x => " + body + ")",
        () -> "(take 2; " + body + ")");
  }

  private String call() {
    return "f" + random.nextInt(FUNCTIONS) + " (decr %d) " + value();
  }

  private String test() {
    return pick(
        () -> "eq " + value() + " " + value(),
        () -> "is-odd %d",
        () -> "lt 2 %d",
        () -> "not is-even %d",
        () -> random.nextBoolean() ? "true" : "$false");
  }

  private String value() {
    if (nesting > 2) {
      return atom();
    }
    return pick(
        this::atom,
        this::atom,
        this::atom,
        () -> "(add " + number() + " " + number() + ")",
        () -> "(mul " + number() + " " + number() + ")",
        () -> "[" + nested(this::value) + " " + nested(this::value) + "]",
        () -> "(size [(" + nested(this::group) + ")])",
        () -> "(size [(" + nested(this::call) + ")])",
        () -> "(" + nested(this::test) + " && put 1 !! put 2)",
        () -> "(add ...$box!v)",
        () -> "{ n = " + nested(this::value) + " }",
        () -> "$\"<{%d}>\"");
  }

  private String number() {
    return pick(() -> "%d", () -> "$d", () -> "4611686018427387904", () -> "1.5", this::atom);
  }

  private String atom() {
    return pick(
        () -> Integer.toString(random.nextInt(4)),
        () -> "$" + name(),
        () -> "%" + name(),
        () -> "$box!n");
  }

  private String name() {
    return NAMES.get(random.nextInt(NAMES.size()));
  }

  private String nested(Supplier<String> part) {
    nesting++;
    String text = nesting > 2 ? null : part.get();
    nesting--;
    return text != null ? text : "true";
  }

  @SafeVarargs
  private String pick(Supplier<String>... choices) {
    return choices[random.nextInt(choices.length)].get();
  }
}
