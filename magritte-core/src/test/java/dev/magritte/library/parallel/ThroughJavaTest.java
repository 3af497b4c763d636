package dev.magritte.library.parallel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.magritte.Context;
import dev.magritte.Engine;
import dev.magritte.HostChannel;
import dev.magritte.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What reaches a worker, or leaves it, by way of the host's objects. */
@Timeout(30)
class ThroughJavaTest {
  private static final String SHARED = "it is shared with the workers of a parallel 'fan'";
  private static final String ACROSS = "cannot be used across a parallel 'fan'";

  private final Map<String, Object> shelf = new ConcurrentHashMap<>();
  private final Engine.Builder builder =
      Engine.builder()
          .value("shelf", shelf)
          .function("fetch", String.class, shelf::get)
          .function("same", Object.class, value -> value)
          .function("elsewhere", Supplier.class, ThroughJavaTest::onAnotherThread)
          .channel("belt", HostChannel.of(Object.class, 1));

  private static Object onAnotherThread(Supplier<?> callback) {
    return CompletableFuture.supplyAsync(callback).join();
  }

  private Result eval(String script) {
    return builder.build().eval(script.replace("FAN", "fan { parallel = $true } 1"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "$shelf!e!n = 1",
        "$shelf!e!new = 1",
        "e = (fetch e); $e!inner!0!n = 1",
        "e = (get < $belt); $e!n = 1",
        "remove-key n $shelf!e",
        "remove-key n $e",
        "watch n put $shelf!e",
        "child = { +$shelf!e }; $child!n = 1",
        "n = 5; f = (with-variables (=> %n = 1) $shelf!e); $f",
        "elsewhere (=> $shelf!e!n = 1)"
      })
  void aWorkerCannotChangeTheScriptsEnvironment(String change) {
    String script = "e = { n = 0; inner = [{ n = 0 }] }; $shelf!e = $e; put $e > $belt\n";

    assertThatThrownBy(() -> eval(script + "put 1 | FAN (_ => " + change + ")"))
        .hasMessageContaining(SHARED);
    assertThat(shelf.get("e")).hasToString("{ n = 0; inner = [{ n = 0 }] }");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          $shelf!f = $bump; put 1 | FAN (?x => $shelf!f $x)
          $shelf!f = $bump; range 3000 | each bump > $null; put 1 | FAN (_ => range 9 | each (fetch f))
          $shelf!f = (lazy $bump 1); put 1 | FAN (_ => $shelf!f)
          $shelf!f = $bump; put 1 | FAN (_ => put $shelf!f | FAN (?f => $f 1))
          put 1 | FAN (_ => $shelf!f = (=> put $n)); $shelf!f
          put 1 | FAN (_ => $shelf!f = (=> put $n)); put 1 | FAN (_ => $shelf!f)
          put 1 | FAN (_ => $shelf!f = (=> put $n)); put $shelf!f | FAN (?f => $f)
          """)
  void aFunctionDoesNotRunOnTheOtherSide(String script) {
    assertThatThrownBy(() -> eval("n = 0; (bump ?x) = (%n = (add $x %n))\n" + script))
        .hasMessageContaining(ACROSS);
  }

  @Test
  void aHotCallIsGuardedToo() {
    String script =
        """
        (make) = put (?x => put $x)
        $shelf!f = (make)
        range 3000 | each $shelf!f > $null
        put 1 | FAN (_ =>
          own = (make)
          range 3001 | each (?i => f = (lt 3000 $i && put $own !! fetch f); $f $i) | count)
        """;
    assertThatThrownBy(() -> eval(script)).hasMessageContaining(ACROSS);
  }

  @Test
  void aWorkerCannotUseTheScriptsChannel() {
    assertThatThrownBy(() -> eval("$shelf!c = (make-channel); put 1 | FAN (_ => put 1 > $shelf!c)"))
        .hasMessageContaining("belongs to another context");
  }

  @Test
  void aWorkerCannotChangeWhatAnotherHasMadeOrWhatItHasOutput() {
    for (String script :
        new String[] {
          "put 1 | FAN (_ => $shelf!e = { n = 0 }); put 1 | FAN (_ => $shelf!e!n = 1)",
          "put 1 | FAN (_ => put { n = 0 }; go = (get < $belt); $shelf!e!n = 1)"
              + " | each (?e => $shelf!e = $e; put go > $belt)"
        }) {
      assertThatThrownBy(() -> eval(script)).as(script).hasMessageContaining(SHARED);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          $shelf!e = { n = 1 }; put 1 | FAN (_ => e = (append { m = 0 } $shelf!e); $e!m = 2; put $e!m)
          put 1 | FAN (_ => e = { n = 0 }; $shelf!e = (same $e); $shelf!e!n = 2; put $e!n)
          put 1 | FAN (_ => $shelf!e = { n = 0 }); $shelf!e!n = 2; put $shelf!e!n
          put 1 | FAN (_ => n = 0; e = (elsewhere (=> %n = 1; put { n = 0 })); $e!n = 1; add $n $e!n)
          put 1 | FAN (_ => e = (put 1 | FAN (_ => put { n = 0 })); $e!n = 2; put $e!n)
          put 1 | FAN (_ => f = (put 1 | FAN (?n => put (=> %n = (incr %n); put %n))); $f)
          n = 1; $shelf!f = (=> %n = 2); f = (put 1 | FAN (_ => fetch f)); $f; put $n
          """)
  void whatIsAContextsOwnStaysSo(String script) {
    assertThat(eval(script).value()).isEqualTo(2L);
  }

  @Test
  void whatOtherThreadsReadForAWorkerIsItsOwn(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("a.json"), "{\"n\": 0}");
    Files.writeString(folder.resolve("a.csv"), "n\n0\n");
    builder.allowRead(folder).workingFolder(folder);

    for (String source :
        new String[] {
          "from-json < a.json", "from-csv < a.csv", "file-info a.csv", "list-folder ."
        }) {
      String script =
          "put 1 | FAN (_ => " + source + " | take 1 | each (?e => $e!n = 2; put $e!n))";
      assertThat(eval(script).value()).as(source).isEqualTo(2L);
    }
  }

  @Test
  void theHostsCodeOnAWorkersThreadMayUseOtherContexts() {
    try (Context totals = Engine.builder().build().newContext()) {
      totals.eval("total = 0; last = 0; (count-in ?n) = (%total = (add %total $n))");
      builder
          .action("count-in", Long.class, n -> totals.call("count-in", n))
          .action("note", Long.class, n -> totals.set("last", n))
          .action("note-slowly", Long.class, n -> totals.set("last", n))
          .blocking("note-slowly");

      eval("range 1000 | FAN (?n => count-in $n; note $n); put 7 | FAN note-slowly");

      assertThat(totals.get("total")).isEqualTo(499_500L);
      assertThat(totals.get("last")).isEqualTo(7L);
    }
  }

  @Test
  void aFunctionThatJavaHoldsAsAnInterfaceRunsInItsOwnContext() {
    builder.function("as-task", Runnable.class, task -> task);
    String script =
        "n = 0; task = (as-task (=> %n = (incr %n)))\n"
            + "range 200 | fan { parallel = $true } 2 (_ => $task!run); put $n";

    assertThat(eval(script).value()).isEqualTo(200L);
  }
}
