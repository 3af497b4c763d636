package dev.magritte.docs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.magritte.Engine;
import dev.magritte.common.Source;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What the manual says of logging. It is here because the core's tests have no real logger. */
class LogCommandTest {
  @Test
  void anEntryHasTheLevelTheLoggerThePlaceAndTheValues() {
    assertThat(logged("true\nlog order 7 [a \"b c\"] '{}'"))
        .singleElement()
        .asString()
        .endsWith("INFO dev.magritte.script - job.mag:2:1: order 7 [a \"b c\"] {}");
  }

  @Test
  void aLineBreakInAValueStartsNoNewEntry() {
    assertThat(logged("log \"a\\r\\nb\"")).singleElement().asString().endsWith(": a\\r\\nb");
  }

  @Test
  void aWarningWithoutAHandlerIsLoggedOnceForAllEngines() {
    assertThat(logged("size [logged, once]").get(0))
        .contains("WARN dev.magritte.Engine - job.mag:1:7: warning: the comma");
    assertThat(logged("size [logged, once]")).isEmpty();
  }

  private static List<String> logged(String script) {
    PrintStream err = System.err;
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    System.setErr(new PrintStream(log, true, UTF_8));
    try {
      Engine.builder().build().compile(Source.of("job.mag", script)).run();
    } finally {
      System.setErr(err);
    }
    return log.toString(UTF_8).lines().toList();
  }
}
