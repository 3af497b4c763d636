package dev.magritte.host.call;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.magritte.Engine;
import dev.magritte.Lambdas;
import dev.magritte.common.HostStage;
import dev.magritte.common.Limits;
import dev.magritte.common.MagritteException;
import dev.magritte.common.MagritteException.Kind;
import dev.magritte.common.ScriptFunction;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class HostFunctionsTest {
  static class Pricing {
    @ScriptFunction
    public BigDecimal netPrice(BigDecimal gross, int percent) {
      return gross.multiply(BigDecimal.valueOf(100 - percent)).movePointLeft(2);
    }

    @ScriptFunction("cheap?")
    public boolean isCheap(long price) {
      return price < 10;
    }

    @ScriptFunction
    public Boolean boxed() {
      return false;
    }

    @ScriptFunction
    public String joinAll(String separator, int... numbers) {
      return String.join(separator, IntStream.of(numbers).mapToObj(Integer::toString).toList());
    }

    @ScriptFunction(blocking = true)
    public Thread whereAmI() {
      return Thread.currentThread();
    }
  }

  static final class Kinds {
    private Kinds() {}

    @ScriptFunction("kind")
    static String ofInt(int value) {
      return "int";
    }

    @ScriptFunction("kind")
    static String ofDouble(double value) {
      return "double";
    }

    @ScriptFunction("kind")
    static String ofText(String value) {
      return "text";
    }

    @ScriptFunction("kind")
    static String ofDay(DayOfWeek value) {
      return "day";
    }

    @ScriptFunction("kind")
    static String ofMany(Object first, Object second, Object... more) {
      return "many";
    }
  }

  static class Clashing {
    @ScriptFunction("f")
    public void one(int value) {}

    @ScriptFunction("f")
    public void other(Integer value) {}
  }

  private static MagritteException failure(Engine engine, String script) {
    return assertThrows(MagritteException.class, () -> engine.eval(script));
  }

  @Test
  void lambdasTakeUpToThreeConvertedArguments() {
    List<String> noted = new ArrayList<>();
    Engine engine =
        Engine.builder()
            .function("answer", () -> 42)
            .function("shout", String.class, String::strip)
            .function("larger", int.class, int.class, Math::max)
            .function("part", String.class, int.class, int.class, String::substring)
            .action("note", String.class, noted::add)
            .build();
    assertThat(
            engine
                .eval("answer; put ' a' | each shout; larger 3 4; part hello 1 3; note x")
                .values())
        .containsExactly(42L, "a", 4L, "el");
    assertThat(noted).containsExactly("x");
    assertThat(failure(engine, "larger 1").reason())
        .isEqualTo("'larger' takes 2 arguments, but got 1");
    assertThat(failure(engine, "larger 1 2.5").reason())
        .isEqualTo("'larger', parameter 2: the number 2.5 does not fit int without loss");
  }

  @Test
  void resultsFollowTheirKind() {
    Engine engine =
        Engine.builder()
            .function("empty?", String.class, String::isEmpty)
            .function("none", Optional::empty)
            .function("some", () -> Optional.of(true))
            .function("nothing", () -> null)
            .function("both", () -> List.of(1, 2).iterator())
            .function("numbers", () -> IntStream.of(3, 4))
            .build();
    assertThat(engine.eval("put a '' | filter empty?; none; some; nothing; both; numbers").values())
        .containsExactly("", true, null, 1L, 2L, 3L, 4L);
    assertThat(engine.eval("empty? ''").held()).isTrue();
    assertThat(engine.eval("empty? a").succeeded()).isFalse();
  }

  @Test
  void annotatedMethodsBecomeCommands() {
    Engine engine = Engine.builder().functions(new Pricing() {}).build();
    assertThat(engine.eval("net-price 200 19").as(int.class)).isEqualTo(162);
    assertThat(
            engine
                .eval(
                    "put 5 50 | filter cheap?; boxed; join-all + 1 2; join-all + [3 4]; join-all +")
                .values())
        .containsExactly(5L, false, "1+2", "3+4", "");
    assertThat(engine.eval("where-am-i").value())
        .isInstanceOf(Thread.class)
        .isNotSameAs(Thread.currentThread());
  }

  @Test
  void anExactOverloadBeatsAConvertingOne() {
    Engine engine = Engine.builder().functions(Kinds.class).value("day", DayOfWeek.MONDAY).build();
    assertThat(
            engine
                .eval(
                    "kind 1; kind 5000000000; kind 1.5; kind MONDAY; kind '1'; kind $day; kind a b c")
                .values())
        .containsExactly("int", "double", "double", "text", "text", "day", "many");
    assertThat(failure(engine, "kind [1]").reason())
        .contains("the vector [1]", "its overloads are", "(double)");
  }

  @Test
  void functionalObjectsAreCallableAndStayThemselves() {
    IntBinaryOperator plus = Integer::sum;
    Function<Integer, Integer> twice =
        new Function<>() {
          @Override
          public Integer apply(Integer value) {
            return 2 * value;
          }
        };
    Predicate<String> blank = String::isBlank;
    Engine engine =
        Engine.builder()
            .value("plus", plus)
            .value("twice", twice)
            .value("blank", blank)
            .value("day", LocalDate.EPOCH)
            .build();
    assertThat(
            engine
                .eval("plus 1 2; put 4 | each $twice; put a ' ' | filter blank; put $plus")
                .values())
        .containsExactly(3L, 8L, " ", plus);
    assertThat(failure(engine, "$day 1").reason()).startsWith("cannot call");
  }

  @Test
  @SuppressWarnings("FutureReturnValueIgnored") // The engine waits for the future.
  void whatAHostThrowsIsTheDirectCause() {
    IOException thrown = new IOException("disk full");
    Lambdas.Action0 save =
        () -> {
          throw thrown;
        };
    Engine engine =
        Engine.builder()
            .action("save", save)
            .action("slow", save)
            .blocking("slow")
            .function(
                "later", () -> CompletableFuture.failedFuture(thrown).thenApply(value -> value))
            .build();
    for (String name : List.of("save", "slow", "later")) {
      MagritteException failure = failure(engine, "put 1\n" + name);
      assertThat(failure.getCause()).isSameAs(thrown);
      assertThat(failure.reason()).isEqualTo("'" + name + "' threw java.io.IOException: disk full");
      assertThat(failure.location().line()).isEqualTo(2);
      assertThat(engine.eval("try " + name + " || put saved").value()).isEqualTo("saved");
    }
  }

  @Test
  void functionsRunOnTheCallingThreadUnlessBlocking() {
    CyclicBarrier all = new CyclicBarrier(4);
    Callable<Integer> asValue = all::await;
    Engine engine =
        Engine.builder()
            .function("here", Thread::currentThread)
            .function("meet", long.class, unused -> all.await())
            .value("also", asValue)
            .value("barrier", all)
            .blocking("meet", "also", "barrier")
            .build();
    assertThat(engine.eval("here").value()).isSameAs(Thread.currentThread());
    for (String worker : List.of("meet", "(_ => also)", "(_ => $barrier!await)")) {
      assertThat(engine.eval("range 4 | fan 4 " + worker + " | sort").values())
          .containsExactly(0L, 1L, 2L, 3L);
    }
  }

  @Test
  void aFutureParksOnlyItsProcess() {
    CompletableFuture<String> future = new CompletableFuture<>();
    Engine engine =
        Engine.builder()
            .function("wait", () -> future)
            .function("give", String.class, future::complete)
            .build();
    assertThat(
            engine
                .eval("c = (make-channel)\n& (put ready > $c; wait)\nget < $c\ngive late")
                .values())
        .containsExactly("ready", "late");
  }

  @Test
  void stoppingAProcessInterruptsItsCallAndClosesALateStream() throws InterruptedException {
    CountDownLatch entered = new CountDownLatch(1);
    CountDownLatch closed = new CountDownLatch(1);
    Lambdas.Function0 stubborn =
        () -> {
          entered.countDown();
          assertThrows(InterruptedException.class, new CountDownLatch(1)::await);
          return Stream.of(1).onClose(closed::countDown);
        };
    Engine engine =
        Engine.builder()
            .function("stubborn", stubborn)
            .action("entered", entered::await)
            .blocking("stubborn", "entered")
            .build();
    assertThat(engine.eval("& stubborn\nentered\nexit 3").exitCode()).isEqualTo(3);
    closed.await();
  }

  @Test
  void anInterruptInsideAHostCallCancelsTheScript() {
    Lambdas.Action0 waiting =
        () -> {
          Thread.currentThread().interrupt();
          new CountDownLatch(1).await();
        };
    Engine engine = Engine.builder().action("wait", waiting).build();
    assertThat(failure(engine, "try wait; put swallowed").kind()).isEqualTo(Kind.CANCELLED);
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void streamsAreLazyAndClosedOnEveryWayOut() {
    AtomicInteger closed = new AtomicInteger();
    Engine engine =
        Engine.builder()
            .function(
                "upto", long.class, n -> LongStream.range(0, n).onClose(closed::incrementAndGet))
            .function(
                "broken", () -> Stream.of(1, 0).map(n -> 1 / n).onClose(closed::incrementAndGet))
            .limits(Limits.defaults().withSteps(10_000))
            .build();
    assertThat(engine.eval("upto 3 | sum; upto 99999999999 | take 2").values())
        .containsExactly(3L, 0L, 1L);
    assertThat(failure(engine, "broken | sum").getCause()).isInstanceOf(ArithmeticException.class);
    assertThat(failure(engine, "upto 99999999999 | sum").kind()).isEqualTo(Kind.LIMIT);
    assertThat(closed).hasValue(4);
  }

  @Test
  void aBlockingFunctionsStreamIsReadOnTheExecutor(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("lines.txt"), "a\nb\n");
    Thread caller = Thread.currentThread();
    Engine engine =
        Engine.builder()
            .function(
                "lines",
                () ->
                    Files.readAllLines(file).stream()
                        .map(line -> line + caller.equals(Thread.currentThread())))
            .blocking("lines")
            .build();
    assertThat(engine.eval("lines").values()).containsExactly("afalse", "bfalse");
  }

  private static HostStage<Long> totalsUpTo(long most, AtomicInteger closed) {
    return new HostStage<>() {
      private long total;

      @Override
      public Stream<?> accept(Long value) {
        total += value;
        return Stream.of(total);
      }

      @Override
      public boolean wantsMore() {
        return total < most;
      }

      @Override
      public Stream<?> finish() {
        return Stream.of("end");
      }

      @Override
      public void close() {
        closed.incrementAndGet();
      }
    };
  }

  @Test
  void aStageReadsAndWritesLazily() {
    AtomicInteger closed = new AtomicInteger();
    Engine.Builder builder =
        Engine.builder()
            .stage("totals", Long.class, args -> totalsUpTo((Long) args.get(0), closed))
            .stage("forever", String.class, args -> value -> Stream.generate(() -> value));
    Engine engine = builder.build();
    assertThat(engine.eval("count-forever | (totals 3; get)").values())
        .containsExactly(0L, 1L, 3L, "end", 3L);
    assertThat(engine.eval("count-forever | totals 999 | take 1").values()).containsExactly(0L);
    assertThat(failure(engine, "put x | totals 9").reason())
        .isEqualTo("'totals', input: expected Long, got the string x");
    assertThat(closed).hasValue(3);
    for (Engine either : List.of(engine, builder.blocking("totals", "forever").build())) {
      assertThat(either.eval("put 1 2 | totals 9; put a | forever | take 2").values())
          .containsExactly(1L, 3L, "end", "a", "a");
    }
  }

  @Test
  void everyMistakeIsReportedByBuild() {
    Engine.Builder builder =
        Engine.builder()
            .function("two words", () -> 1)
            .function("12", () -> 1)
            .function("fetch", () -> 1)
            .value("fetch", 2)
            .value("data", 2)
            .function("hollow", void.class, unused -> 1)
            .functions("text")
            .functions(Pricing.class)
            .functions(new Clashing())
            .blocking("fetsh", "data");
    assertThatThrownBy(builder::build)
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll(
            "'two words' is not a name",
            "'12' is not a name",
            "'fetch' is registered twice",
            "'hollow' takes a void",
            "java.lang.String has no method annotated",
            "netPrice(BigDecimal, int) is not static",
            "no argument can tell them apart",
            "is not registered; did you mean 'fetch'?",
            "'data' is marked as blocking, but is neither");
  }
}
