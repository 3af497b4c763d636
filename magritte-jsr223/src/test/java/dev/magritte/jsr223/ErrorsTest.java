package dev.magritte.jsr223;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.magritte.common.MagritteException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.StringReader;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import javax.script.CompiledScript;
import javax.script.ScriptEngine;
import javax.script.ScriptException;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class ErrorsTest extends Fixture {
  @Test
  void aCrashHasItsPlaceAndSaysItOnce() {
    engine.put(ScriptEngine.FILENAME, "report.mag");
    ScriptException error = failure(() -> engine.eval("x = 1\nrange 3 | fliter is-odd"));
    assertPlace(error, "report.mag", 2, 11);
    assertThat(error.getMessage())
        .startsWith("report.mag:2:11: no command named 'fliter'; did you mean 'filter'?")
        .contains("range 3 | fliter is-odd")
        .containsOnlyOnce("report.mag")
        .doesNotContain("line number");
  }

  @Test
  void aSyntaxErrorComesFromCompiling() {
    manager.put(ScriptEngine.FILENAME, "global.mag");
    assertPlace(failure(() -> compiler.compile("put 1\nput (2")), "global.mag", 2, 5);
  }

  @Test
  void aCompiledScriptKeepsItsName() throws Exception {
    engine.put(ScriptEngine.FILENAME, "rule.mag");
    CompiledScript rule = compiler.compile("crash no");
    assertPlace(failure(() -> rule.eval(bindings())), "rule.mag", 1, 1);
  }

  @Test
  void theFileNameMayBeNull() {
    engine.put(ScriptEngine.FILENAME, null);
    assertPlace(failure(() -> engine.eval("  crash no")), "<script>", 1, 3);
  }

  @Test
  void deadlocksAndLimitsAreScriptExceptionsAndLeaveTheEngineWorking() throws Exception {
    ScriptException deadlock = failure(() -> engine.eval("c = (make-channel)\nget < $c"));
    assertThat(deadlock.getLineNumber()).isEqualTo(2);
    assertThat(kind(deadlock)).isEqualTo(MagritteException.Kind.DEADLOCK);
    ScriptException limit = failure(() -> engine.eval("pow 100000000000 7"));
    assertPlace(limit, "<script>", 1, 1);
    assertThat(kind(limit)).isEqualTo(MagritteException.Kind.LIMIT);
    assertThat(engine.eval("put 1")).isEqualTo(1L);
  }

  @Test
  void whatTheHostThrowsIsTheDirectCause() throws Exception {
    List<Throwable> signals =
        List.of(new IllegalStateException("stop"), new IOException("stop"), new Error("stop"));
    engine.eval("(nested) = (put 1 | each (_ => stop) | count)");
    for (Throwable signal : signals) {
      Callable<Object> stop =
          () -> {
            if (signal instanceof Error error) {
              throw error;
            }
            throw (Exception) signal;
          };
      engine.put("stop", stop);
      engine.put("list", List.of(1));
      for (String script : List.of("stop", "$stop!call", "nested", "$list!forEach (_ => stop)")) {
        ScriptException error = failure(() -> engine.eval(script));
        assertThat(error.getCause()).as(script).isSameAs(signal);
        assertThat(error.getMessage()).contains("stop");
        assertThat(error.getLineNumber()).isEqualTo(1);
      }
      assertThat(failure(() -> invoker.invokeFunction("nested")).getCause()).isSameAs(signal);
    }
  }

  @Test
  void aScriptThatCannotBeReadIsAScriptException() {
    StringReader closed = new StringReader("put 1");
    closed.close();
    assertThat(failure(() -> engine.eval(closed)))
        .hasMessageContaining("could not read the script")
        .hasCauseInstanceOf(IOException.class);
  }

  @Test
  void nothingElseIsPrinted() {
    PrintStream realOut = System.out;
    PrintStream realErr = System.err;
    ByteArrayOutputStream console = new ByteArrayOutputStream();
    try (PrintStream capture = new PrintStream(console, true, UTF_8)) {
      System.setOut(capture);
      System.setErr(capture);
      failure(() -> engine.eval("put 1; crash no | count"));
      failure(() -> engine.eval("put ("));
    } finally {
      System.setOut(realOut);
      System.setErr(realErr);
    }
    assertThat(console.toString(UTF_8) + out + errors).isEmpty();
  }

  @Test
  void anInterruptCancelsTheScriptAndStaysSet() throws Exception {
    for (String work : List.of("count-forever | drain > $null", "sleep 3600")) {
      CountDownLatch started = new CountDownLatch(1);
      engine.put("started", started);
      FutureTask<Boolean> task =
          new FutureTask<>(
              () -> {
                String script = "$started!countDown %% print undone; try (=> " + work + ")";
                assertThat(kind(failure(() -> engine.eval(script))))
                    .isEqualTo(MagritteException.Kind.CANCELLED);
                return Thread.interrupted();
              });
      Thread thread = new Thread(task);
      thread.start();
      started.await();
      thread.interrupt();
      assertThat(task.get()).isTrue();
    }
    assertThat(lines(out)).containsExactly("undone", "undone");
  }

  private static ScriptException failure(ThrowingCallable code) {
    ScriptException error = catchThrowableOfType(ScriptException.class, code);
    assertThat(error).isNotNull();
    return error;
  }

  private static MagritteException.Kind kind(ScriptException error) {
    return ((MagritteException) error.getCause()).kind();
  }

  private static void assertPlace(ScriptException error, String file, int line, int column) {
    assertThat(List.of(error.getFileName(), error.getLineNumber(), error.getColumnNumber()))
        .isEqualTo(List.of(file, line, column));
  }
}
