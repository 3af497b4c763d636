package dev.magritte.shell.debug;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.magritte.Context;
import dev.magritte.Engine;
import dev.magritte.common.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Holds the page's reports to what the tools write for the page's own scripts. */
class DebuggingPageTest {
  private final String page = Files.readString(Path.of("../../docs/debugging.md"));
  private final Engine engine = Engine.builder().build();

  DebuggingPageTest() throws IOException {}

  private List<String> blocks(String tag) {
    return Pattern.compile("(?s)```" + tag + "\n(.*?)```")
        .matcher(page)
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  private Source script(String name, int index) {
    return Source.of(name, blocks("magritte").get(index));
  }

  private static String withoutTimes(String profile) {
    return profile.replaceAll(" +\\d+\\.\\d(?= )", " T");
  }

  @Test
  void theDeadlock() {
    Source stuck = script("squares.mag", 0);
    assertThat(blocks("text"))
        .contains(catchThrowable(() -> engine.eval(stuck)).getMessage() + "\n")
        .contains(Watched.report(Trace::new, Engine.builder(), stuck));
    assertThat(blocks("mermaid")).contains(Watched.report(Graph::new, Engine.builder(), stuck));
    assertThat(engine.eval(script("squares.mag", 1)).values()).containsExactly(14L);
  }

  @Test
  void theSlowStage() {
    Source slow = script("prices.mag", 2);
    Source fixed = script("prices.mag", 3);
    assertThat(blocks("text"))
        .map(DebuggingPageTest::withoutTimes)
        .contains(withoutTimes(Watched.report(Profile::new, Engine.builder(), slow)))
        .contains(withoutTimes(Watched.report(Profile::new, Engine.builder(), fixed)));
    assertThat(blocks("mermaid")).contains(Watched.report(Graph::new, Engine.builder(), fixed));
  }

  @Test
  void theCheckAndTheSnapshot() {
    try (Context context = engine.newContext()) {
      String problem =
          context.check(Source.of("odd.mag", "range 9 | fliter odd")).get(0).getMessage();
      context.eval(Source.of("server.mag", "c = (make-channel)\n(serve) = drain\n& serve < $c"));
      assertThat(blocks("text")).contains(problem + "\n", context.snapshot().toString());
    }
  }
}
