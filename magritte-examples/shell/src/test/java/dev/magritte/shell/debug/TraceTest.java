package dev.magritte.shell.debug;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TraceTest {
  @Test
  void followsAValueFromWriterToReader() {
    assertThat(Watched.report(Trace::new, "put 1 | each str").lines())
        .containsSubsequence(
            "value      #2 s:1:1 -> pipe 3 -> #1 s:1:9: 1",
            "value      #1 s:1:9 -> standard output: \"1\"");
  }

  @Test
  void showsACrashAndItsCompensation() {
    assertThat(Watched.report(Trace::new, "crash meant %% put $nil").lines())
        .containsExactly(
            "crash      #1 s:1:1: meant",
            "compensate #1 s:1:16",
            "value      #1 s:1:16 -> standard output: nil",
            "end        #1");
  }

  @Test
  void aValueStaysOnOneShortLine() {
    String trace = Watched.report(Trace::new, "put \"a\\nb\\u001b\" [(range 1000)]");
    assertThat(trace).doesNotContain("\u001b");
    assertThat(trace.lines()).hasSize(3).allMatch(line -> line.length() < 110);
  }

  @Test
  void missesNoValueOfAHotFunction() {
    String script = "(twice ?x) = mul 2 $x\nrange 5000 | each twice | count";
    assertThat(Watched.report(Trace::new, script).lines().filter(l -> l.startsWith("value")))
        .hasSize(10_001);
  }
}
