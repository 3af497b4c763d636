package dev.magritte.host.member;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.magritte.Context;
import dev.magritte.Engine;
import dev.magritte.common.Limits;
import dev.magritte.common.MagritteException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SynchronousQueue;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each slow call here would take hours in the JDK, so the class's timeout is only a backstop. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@Tag("soak")
class JdkMethodLimitsTest {
  private static final Limits SMALL_MEMORY = Limits.defaults().withMemory(2 << 20);
  private static final Limits SHORT_TIME = Limits.defaults().withTimeout(Duration.ofMillis(200));

  /** A vector with 2^60 leaves, in 60 vectors. */
  private static final String WIDE = "wide = (range 60 | reduce [1] (?v _ => put [$v $v])); ";

  private final Map<String, Object> host = new HashMap<>();

  JdkMethodLimitsTest() {
    host.put("text", "x".repeat(20_000));
    host.put("set", new HashSet<>());
    host.put("list", new ArrayList<>(List.of("first")));
    host.put("map", new HashMap<>(Map.of("first", 1)));
    host.put("deque", new ArrayDeque<>());
    host.put("bits", new BitSet());
    host.put("numbers", numbers(0, 5000));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "count-forever | each (_ => $text!toCharArray) | collect",
        "count-forever | each (_ => $text!getBytes) | collect",
        "count-forever | each (_ => put $text!bytes) | collect",
        "s = ($text!substring 0 200); range 50000 | each (_ => $s!toCharArray) | collect",
        "count-forever | each (_ => $numbers!toArray) | collect",
        "count-forever | each (_ => $numbers!clone) | collect",
        "count-forever | each $set!add > $null",
        "count-forever | each (?i => $list!add (str $text $i))",
        "count-forever | each (?i => $list!add [[[(str $text $i)]]])",
        "count-forever | each (?i => s = (str $text $i); $deque!push (=> put %s))",
        "count-forever | each (?i => $map!put (str k $i) (str $text $i)) > $null",
        "count-forever | each (?i => $map!(str k $i) = (str $text $i))",
        "count-forever | each (?i => $map!computeIfAbsent (str k $i) (?k => str $text $k)) > $null",
        "range 5000 | each (?i => $numbers!set $i (str $text $i)) > $null",
        "$numbers!forEach (?i => $set!add (str $text $i))",
        "$bits!set 2000000000"
      })
  void whatAScriptMakesOrAddsCountsAsItsMemory(String script) {
    assertStoppedBy("memory limit of 2 MB", SMALL_MEMORY, script);
  }

  @Test
  void whatTheHostHoldsOrTakesBackDoesNotCount() {
    host.put("large", numbers(0, 300_000));
    host.put("bytes", new byte[8 << 20]);
    String script =
        """
        held = [$large $bytes]
        range 2000 | each (?i => $large!add (str $text $i); $large!remove (decr ($large!size))) > $null
        range 2000 | each (?i => $deque!add (str $text $i); $deque!poll; $text!toCharArray) > $null
        range 1000 | each $large!add > $null
        range 20 | each (_ => size [(range 10000)]) > $null
        $large!size
        """;
    assertThat(eval(SMALL_MEMORY, script)).isEqualTo(301_000L);
  }

  @Test
  void whatEarlierEvaluationsAddedIsTheHosts() {
    try (Context context = context(SMALL_MEMORY)) {
      for (int i = 0; i < 20; i++) {
        context.eval("range 40 | each (?i => $list!add (str $text $i))");
      }
    }
    assertThat((List<?>) host.get("list")).hasSize(801);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "$sigmas!toLowerCase",
        WIDE + "$set!add $wide",
        WIDE + "$map!containsKey $wide",
        WIDE + "$list!add $wide; $list!hashCode",
        WIDE + "$list!contains $wide",
        "$alike!contains $other",
        "$queue!take",
        "$handover!put 1",
        "$latch!await",
        "$permits!acquire",
        "$future!get"
      })
  void aTimeLimitStopsThem(String script) {
    host.put("sigmas", "Σ".repeat(16_000_000));
    host.put("alike", new ArrayList<>(Collections.nCopies(2_000_000, "x".repeat(4_000_000) + 1)));
    host.put("other", "x".repeat(4_000_000) + 2);
    host.put("queue", new LinkedBlockingQueue<>());
    host.put("handover", new SynchronousQueue<>());
    host.put("latch", new CountDownLatch(1));
    host.put("permits", new Semaphore(0));
    host.put("future", new CompletableFuture<>());
    assertStoppedBy("time limit", SHORT_TIME, script);
  }

  @Test
  void aCollectionDoesNotPrintPastTheStringLimit() {
    host.put("many", new ArrayList<>(Collections.nCopies(1_000_000, host.get("text"))));
    assertStoppedBy("string length limit", Limits.defaults(), "$many!toString");
  }

  @Test
  void aCopyOnWriteSetIsRefusedTooManyValuesOnlyUnderATimeLimit() {
    host.put("slow", new CopyOnWriteArraySet<>());
    host.put("many", numbers(0, 12_000));
    Limits timed = Limits.defaults().withTimeout(Duration.ofHours(1));
    assertThat(assertThrows(MagritteException.class, () -> eval(timed, "$slow!addAll $many")))
        .hasMessageContaining("add them one by one");
    assertThat(eval(Limits.defaults(), "$slow!addAll $many; $slow!size")).isEqualTo(12_000L);
  }

  @Test
  void methodsOnTwoLargeCollectionsTakeLinearTime() {
    host.put("low", numbers(0, 1_000_000));
    host.put("high", numbers(400_000, 1_400_000));
    host.put("middle", numbers(500_000, 1_000_000));
    host.put("hashed", new HashSet<>(numbers(0, 500_000)));
    String script =
        """
        $low!containsAll $middle && put yes
        $low!containsAll $high || put no
        $hashed!removeAll $high; $hashed!size
        $high!retainAll $low; $high!size
        $low!removeAll $high; $low!size
        """;
    assertThat(eval(Limits.defaults(), script))
        .isEqualTo(List.of("yes", "no", 400_000L, 600_000L, 400_000L));
  }

  @Test
  void aLongTextChangesCaseAsInTheJdk() {
    List<String> letters = List.of("Σ", "Σ", "Α", " ", "ß", "İ", "I", "i", "\u0307", "𐐀", "ŉ");
    Random random = new Random(1);
    for (String language : List.of("", "tr", "lt")) {
      Locale locale = Locale.forLanguageTag(language);
      StringBuilder text = new StringBuilder();
      random.ints(20_000, 0, letters.size()).forEach(i -> text.append(letters.get(i)));
      host.put("text", text.toString());
      host.put("locale", locale);
      assertThat(eval(Limits.defaults(), "$text!toLowerCase $locale"))
          .isEqualTo(text.toString().toLowerCase(locale));
      assertThat(eval(Limits.defaults(), "$text!toUpperCase $locale"))
          .isEqualTo(text.toString().toUpperCase(locale));
    }
    host.put("text", "Σ".repeat(1000));
    assertThat(eval(Limits.defaults(), "lower $text")).isEqualTo("σ".repeat(999) + "ς");
  }

  @Test
  void aLongNumberLosesItsZerosAsInTheJdk() {
    BigDecimal number = new BigDecimal("-12.5" + "0".repeat(2000));
    host.put("number", number);
    assertThat(eval(Limits.defaults(), "$number!stripTrailingZeros"))
        .isEqualTo(number.stripTrailingZeros());
  }

  @Test
  void otherProcessesGoOnWhileOneWaitsInAQueue() {
    host.put("queue", new LinkedBlockingQueue<>());
    assertThat(eval(Limits.defaults(), "& (sleep 0.001; $queue!put 7); $queue!take")).isEqualTo(7L);
  }

  private static List<Object> numbers(long from, long to) {
    return new ArrayList<>(LongStream.range(from, to).boxed().toList());
  }

  private void assertStoppedBy(String limit, Limits limits, String script) {
    MagritteException error = assertThrows(MagritteException.class, () -> eval(limits, script));
    assertThat(error.reason()).contains(limit);
    assertThat(error.kind()).isEqualTo(MagritteException.Kind.LIMIT);
  }

  private Object eval(Limits limits, String script) {
    try (Context context = context(limits)) {
      return context.eval(script).value();
    }
  }

  private Context context(Limits limits) {
    return Engine.builder().limits(limits).build().contextBuilder().variables(host).build();
  }
}
