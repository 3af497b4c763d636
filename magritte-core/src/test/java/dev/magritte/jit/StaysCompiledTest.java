package dev.magritte.jit;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableList;
import dev.magritte.Context;
import dev.magritte.Engine;
import java.lang.StackWalker.Option;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.Logger;

/** A probe at the end of a hot function tells which tier has run the function that far. */
class StaysCompiledTest {
  private static final StackWalker STACK =
      StackWalker.getInstance(Set.of(Option.SHOW_HIDDEN_FRAMES, Option.RETAIN_CLASS_REFERENCE));

  public record Order(int quantity, boolean paid) {
    public long times(int factor) {
      return (long) quantity * factor;
    }

    public String getCountry() {
      return "DE";
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "not eq 1 $n",
        "not (=> eq 1 $n)",
        "k = 0; while (=> lt 3 %k) (=> %k = (incr %k))",
        "k = 0; while (=> lt 3 %k) (=> %k = (incr %k); probe $n)",
        "x = (twice $n)",
        "x = $order!country",
        "x = $order!quantity",
        "$order!paid && (x = 1)",
        "x = ($order!times $n)",
        "x = ($order!country!toLowerCase)",
        "x = (range 3 | each (?i => $order!times $i) | sum)",
        "(both ?k) = (put $k; probe $k); x = (both $n | sum)",
        "times 2 probe $n",
        "x = (try twice $n)",
        "try (=> probe $n)",
        "x = (catch (_ => put 0) (=> probe $n; put 1))",
        "exec probe $n",
        "x = [(range 3)]",
        "x = [(range 3 | each twice)]",
        "(pair) = (put 1; probe $n; put 2); x = [(pair)]",
        "x = (range 3 | each (?i => range $i) | each (?j => probe $n; put $j) | sum)",
        "base = { w = 1 }; x = { +$base; (area) = mul 2 %w }; y = ($x!area)",
        "x = $[not $order!paid or $order!quantity * $n > 4]"
      })
  void hotCodeStaysCompiledAcross(String line) {
    assertThat(tierAfter(line)).isEqualTo("compiled");
  }

  @Test
  void stagesFuseAgainThoughEachValueTakesManySlices() {
    Set<Integer> processes = new TreeSet<>();
    Context[] context = new Context[1];
    Engine engine =
        Engine.builder()
            .action(
                "look",
                Long.class,
                n -> {
                  if (n >= 50) {
                    processes.add(context[0].snapshot().processes().size());
                  }
                })
            .build();
    context[0] = engine.newContext();

    context[0].eval("range 60 | each (?i => look $i; range 3000 | each (?j => add $i $j)) | sum");
    assertThat(processes).containsExactly(1);
  }

  @Test
  void codeThatHasWaitedGoesOnInTheInterpreter() {
    assertThat(tierAfter("ge 5990 $n && sleep 0.001")).isEqualTo("interpreter");
  }

  @Test
  void withoutTheBytecodeLibraryEverythingIsInterpreted() throws Exception {
    URL[] withoutAsm =
        Stream.of(Engine.class, ImmutableList.class, Logger.class)
            .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
            .toArray(URL[]::new);
    try (URLClassLoader loader =
        new URLClassLoader(withoutAsm, ClassLoader.getPlatformClassLoader())) {
      Object builder = loader.loadClass(Engine.class.getName()).getMethod("builder").invoke(null);
      Object engine = builder.getClass().getMethod("build").invoke(builder);
      String hot = "(f ?n) = mul 2 $n; range 20000 | each f | filter is-even | sum";
      Object result = engine.getClass().getMethod("eval", String.class).invoke(engine, hot);
      assertThat(result.getClass().getMethod("value").invoke(result)).isEqualTo(399_980_000L);
    }
  }

  private static String tierAfter(String line) {
    Set<String> tiers = new TreeSet<>();
    Engine.builder()
        .value("order", new Order(3, true))
        .function("twice", Long.class, n -> 2 * n)
        .action(
            "probe",
            Long.class,
            n -> {
              if (n >= 5990) {
                tiers.add(callersTier());
              }
            })
        .build()
        .eval("(f ?n) = (" + line + "; probe $n; true); range 6000 | each f");
    return String.join(" and ", tiers);
  }

  private static String callersTier() {
    return STACK.walk(
        frames ->
            frames
                .map(frame -> tierOf(frame.getDeclaringClass()))
                .filter(tier -> !tier.isEmpty())
                .findFirst()
                .orElseThrow());
  }

  private static String tierOf(Class<?> type) {
    if (type.getPackageName().startsWith("dev.magritte.interpreter")) {
      return "interpreter";
    }
    boolean isOurs =
        type.getName().startsWith("dev.magritte.jit.") && !type.getName().contains("Test");
    return isOurs && type.isHidden() ? "compiled" : "";
  }
}
