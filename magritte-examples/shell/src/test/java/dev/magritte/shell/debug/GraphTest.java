package dev.magritte.shell.debug;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class GraphTest {
  private static final String CHANNELS = "a b = (make-channel) (make-channel)\n";

  private static String graph(String script) {
    return Watched.report(Graph::new, script);
  }

  /** Returns the first line of each marked node's label. */
  private static List<String> cycle(String script) {
    return graph(script)
        .lines()
        .filter(line -> line.endsWith(":::cycle"))
        .map(line -> line.split("[\"<]", -1)[1])
        .toList();
  }

  @Test
  void marksACycleOfProcessesThatHaveYetToRedirect() {
    assertThat(cycle(CHANNELS + "& (get < $a; put 1 > $b)\nget < $b\nput 2 > $a"))
        .containsExactly("process 1", "$b", "process 2", "$a");
  }

  @Test
  void followsTheCycleThroughWorkers() {
    assertThat(
            cycle(CHANNELS + "& (get < $a; put 1 > $b)\nput 1 | fan 2 (_ => get < $b)\nput 2 > $a"))
        .containsExactly("process 1", "process 4", "$b", "process 2", "$a");
  }

  @Test
  void followsTheCycleThroughASubstitution() {
    assertThat(cycle(CHANNELS + "x = (& get < $a)\nput 1 > $a"))
        .containsExactly("process 1", "a substitution", "process 2", "$a");
  }

  @Test
  void aLoneWaitIsNoCycle() {
    assertThat(graph("get < (make-channel)")).contains("waits to read").doesNotContain("cycle");
  }

  @Test
  void theCycleIsDrawnAmongThousandsOfOtherWaits() {
    String script =
        CHANNELS
            + "times 3000 (=> & get < (make-channel))\n"
            + "& (get < $a; put 1 > $b)\nget < $b\nput 2 > $a";
    assertThat(cycle(script)).containsExactly("process 1", "$b", "process 3002", "$a");
    assertThat(graph(script)).contains("more is left out").hasSizeLessThan(20_000);
  }

  @Test
  void aLongRunIsDrawnWithOneNodeForEachStage() {
    assertThat(graph("times 2000 (=> put 1 2 | sum > $null)"))
        .contains("2000 processes", "|4000|")
        .hasLineCount(8);
  }

  @Test
  void endlessChannelsAreCutOff() {
    assertThat(graph("times 500 (=> c = (make-channel); & put 1 > $c; get < $c)"))
        .contains("more is left out")
        .hasSizeLessThan(20_000);
  }

  @Test
  void aParkedServerShowsItsWait() {
    assertThat(graph(CHANNELS + "& drain < $a")).contains("-->|waits to read|");
  }

  @Test
  void theScriptsTextStaysText() {
    assertThat(graph("& put '\"]; <b>`x`</b> #1; $$y$$ fa:fa-z %%\nclick'"))
        .contains(
            "[\"put '#34;#93;#59; #60;b#62;#96;x#96;#60;/b#62; #35;1#59; #36;$y#36;$"
                + " fa#58;fa-z #37;#37; click'<br>");
  }
}
