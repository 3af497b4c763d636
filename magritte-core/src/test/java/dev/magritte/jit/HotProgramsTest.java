package dev.magritte.jit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.magritte.Context;
import dev.magritte.Engine;
import dev.magritte.Internals;
import dev.magritte.common.MagritteException;
import dev.magritte.common.ScriptFunction;
import dev.magritte.runtime.Tuning;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;

/** Hot loops over the host's objects give the same results, errors and stacks in each mode. */
@Tag("soak")
class HotProgramsTest {
  private static final int SLICE = Tuning.DEFAULT.slice();

  public enum Size {
    SMALL,
    LARGE
  }

  public interface Item {
    default Object scaled(int factor) {
      return 3L * factor;
    }

    default Size getBulk() {
      return this instanceof Counted it && it.amount() % 2 == 0 ? Size.SMALL : Size.LARGE;
    }

    default LocalDate getDay() {
      return LocalDate.of(2024, 1, this instanceof Counted it ? 2 + it.amount() % 3 : 1);
    }

    default boolean exceeds(double bound) {
      return bound < 2;
    }

    default String describe(long value) {
      return "long " + value;
    }

    default String describe(double value) {
      return "double " + value;
    }

    default String describe(Object value) {
      return "object " + value;
    }
  }

  public record Counted(int amount, String label, boolean open) implements Item {}

  public record Weighed(double amount, String label, Boolean open) implements Item {}

  public record Priced(BigDecimal amount, Size label, Optional<Boolean> open) implements Item {}

  public record Measured(float amount, char label, boolean open) implements Item {}

  public record Anything(Object amount, Object label, Object open) implements Item {}

  public static final class Fields implements Item {
    public final long amount = Long.MAX_VALUE;
    public final String label = "b";
    public final boolean open = true;
  }

  public static final class Faulty implements Item {
    public short getAmount() {
      return 4;
    }

    public String getLabel() {
      return Optional.<String>empty().orElseThrow();
    }

    public boolean isOpen() {
      return true;
    }

    @Override
    public Object scaled(int factor) {
      return factor > 2 ? Thread.currentThread() : 1;
    }
  }

  public record Log(List<String> seen) {
    public void note(Object value) {
      seen.add("noted " + value);
    }
  }

  public static final class Tally {
    private int count;

    public int getCount() {
      return count;
    }

    public void setCount(int count) {
      this.count = Math.negateExact(count);
    }
  }

  public static final class Functions {
    @ScriptFunction
    public double half(double value) {
      return value / 2;
    }
  }

  private static final List<IntFunction<Object>> OBJECTS =
      List.of(
          i -> new Counted(i, i % 2 == 0 ? "a" : "b", i % 3 == 0),
          i -> new Counted(Integer.MAX_VALUE - i, "ab".repeat(2 * i), true),
          i -> new Weighed(i / 4.0, "a", i % 9 == 0 ? null : i % 2 == 0),
          i -> new Priced(BigDecimal.valueOf(i, 1), Size.SMALL, Optional.of(i % 2 == 0)),
          i -> new Measured(i / 10f, 'a', false),
          i ->
              new Anything(
                  i % 2 == 0 ? BigInteger.valueOf(i) : "7", "b", i % 4 == 0 ? "exit" : true),
          i -> new Fields(),
          i -> new Faulty(),
          i -> new TreeMap<>(Map.of("amount", i, "label", "a", "open", "false")),
          i -> new HashMap<>(Map.of(i % 7 == 0 ? "size" : "label", "exit", "amount", i)));

  private static final List<IntFunction<Object>> NUMBERS =
      List.of(
          i -> i,
          i -> i % 5 - 2,
          i -> i / 8.0,
          i -> Long.MAX_VALUE - i % 3,
          i -> Long.MIN_VALUE + i % 3,
          i -> BigDecimal.valueOf(i, 2),
          i -> List.of(0.0, -0.0, Double.NaN, Double.MAX_VALUE, 9007199254740993L, "3").get(i % 6));

  @Property(tries = 300, seed = "1898", shrinking = ShrinkingMode.OFF)
  void randomLoopsGiveTheSameInEachMode(@ForAll long seed) {
    String script = RandomHotProgram.of(seed);
    List<String> interpreted = run(script, seed, new Tuning(SLICE, 0, Integer.MAX_VALUE));
    for (Tuning tuning : List.of(new Tuning(SLICE, 0, 4), new Tuning(7, 0, 12))) {
      assertThat(run(script, seed, tuning)).as("%s", script).isEqualTo(interpreted);
    }
  }

  /** Returns runs of one kind of value, then of another, and at last a mix of all. */
  private static List<Object> phases(List<IntFunction<Object>> kinds, Random random) {
    List<Object> values = new ArrayList<>();
    int kind = random.nextInt(4) == 0 ? kinds.size() - 1 : random.nextInt(3);
    for (int i = 0; i < 90; i++) {
      kind = i == 30 || i >= 60 ? random.nextInt(kinds.size()) : kind;
      values.add(kinds.get(kind).apply(i));
    }
    return values;
  }

  private static List<String> run(String text, long seed, Tuning tuning) {
    Engine engine =
        Internals.builder(tuning)
            .function("twice", Integer.class, n -> 2L * n)
            .functions(new Functions())
            .build();
    Random random = new Random(seed);
    List<String> output = new ArrayList<>();
    Log log = new Log(new ArrayList<>());
    Map<String, Object> variables = new HashMap<>(Map.of("log", log));
    variables.put("objects", phases(OBJECTS, random));
    Function<Integer, Object> halve = n -> n == 7 ? null : 30 / n;
    variables.put("halve", halve);
    variables.put("tally", new Tally());
    variables.put("list", new ArrayList<>());
    variables.put("counts", new HashMap<>(Map.of(2, "two", 30, "thirty")));
    variables.put("numbers", phases(NUMBERS, random));
    try (Context context =
        engine
            .contextBuilder()
            .variables(variables)
            .output(value -> output.add(value.getClass() + " " + value))
            .onError(error -> log.seen().add("reported " + error.getMessage()))
            .build()) {
      output.add("status " + context.eval(text).exitCode());
    } catch (MagritteException error) {
      assertThat(error.kind()).as("%s", error).isEqualTo(MagritteException.Kind.CRASH);
      output.add(error.getMessage());
    }
    // A stage before `take` may or may not start on a value that is never taken.
    output.addAll(text.contains("take") ? List.of() : log.seen());
    assertThat(output).as("%s", text).noneMatch(line -> line.contains("unexpected java."));
    return output;
  }
}
