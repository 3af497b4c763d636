package dev.magritte.analysis.slip;

import static org.assertj.core.api.Assertions.assertThat;

import dev.magritte.Engine;
import dev.magritte.common.Source;
import dev.magritte.common.Warning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SlipsTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      quoteCharacter = '`',
      textBlock =
          """
          d = 0; true && (d = 5); put $d ==> d ==> write %d = …
          true && (d = 5) ==> d ==> write %d = …
          d = 0; true && (d = 5; print added; notify); put $d ==> d ==> lost
          true && (d = (rate)) !! (); put $d ==> d ==> lost
          (f ?d) = (true && (d = (rate)); put %d) ==> d ==> lost
          n = 0; each (?x => n = (add $n $x); print $x) ==> n ==> lost
          n = 0; (bump) = n = (incr %n) ==> n ==> lost
          n = 0; & n = 1 ==> n ==> lost
          filter (?r => $r!id = 3) ==> $r!id ==> $[a == b]
          any (?r => status = paid) ==> status ==> $[a == b]
          ($x = 3) && put a !! put b ==> $x ==> $[a == b]
          filter (?r => put $r!paid) ==> filter (?r => put $r!paid) ==> outputs its answer
          all (?x => odd $x && put $true !! put $false) ==> all (?x => odd $x && put $true !! put $false) ==> outputs
          (big ?x) = bool gt 9 $x; big 3 && put a ==> big 3 ==> outputs its answer
          put $[1 > 2] && put a ==> put $[1 > 2] ==> outputs its answer
          t && put a || put b ==> put a ==> test && a !! b
          a && b && x !! y ==> a && b && x !! y ==> (a && b) && x !! y
          a && b && c && x !! y ==> b && c && x !! y ==> '!!' belongs
          a || b || x !! y ==> a || b || x !! y ==> (a || b) && x !! y
          a || b && c ==> a || b && c ==> (a || b) && c
          a || b && c !! d ==> a || b && c !! d ==> (a || b) && c
          put [DE, FR, IT] ==> DE, ==> spaces alone
          put $[$c in [1,2,3]] ==> 1,2,3 ==> spaces alone
          put a \\⏎  b ==> \\ ==> does not continue
          put a\\ ⏎  | count ==> a\\ ==> does not continue
          size $v > 100 && put big ==> size $v > 100 ==> $[$x > 100]
          $total < 0.5 ==> $total < 0.5 ==> $[$x < 0.5]
          put { a = 0; $k = 1 } ==> $k ==> $e!$k = …
          put $"{upper $n}" ==> upper ==> {(upper …)}
          put $"Dear {name}" ==> name ==> {$name}
          """)
  void warnsOf(String script, String place, String cure) {
    assertThat(warnings(Source.of(script.replace("⏎", "\r\n"))))
        .singleElement()
        .satisfies(warning -> assertThat(warning.location().text()).isEqualTo(place))
        .satisfies(warning -> assertThat(warning.reason()).contains(cure));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x = 1; x = 2; o = { a = 1; b = 2 }",
        "d = 0; true && (%d = 5); (d = 1; put $d)",
        "indent = 0; (show) = put $indent; (indent = 4; show)",
        "indent = 0; (show) = put $indent; (indent = 4; put 1 | each show)",
        "indent = 0; m = (import m.mag); (indent = 4; $m!show)",
        "(indent = 4; defined-earlier)",
        "(f) = (ignored = [(noisy)]; _ = 1; put done)",
        "(f) = (head = upper; head x)",
        "(on-missing = $handler; anything)",
        "@macro (show) = @quote put $v\nv = 0; (v = 1; @show)",
        "(filter ?f) = $f 1; filter (?x => put $x)",
        "filter (?r => n = $r!qty; gt 1 $n); filter (0 => put zero; _ => false)",
        "put a && put b; (%n = 1) && put c",
        "a && (b && x !! y); (a && b) && x !! y; a && b && x !! y !! z; a && b && c",
        "a && x !! b && y !! z; a || (b && c); (a || b) && c; a || b || c",
        "put [split ,] [replace , .] ['a,' b] [a,b c,d] hello, world",
        "split \\ $path; put '\\'\nput a\\",
        "put 1 > '100'; put 1 > $c; put 1 > 1.txt",
        "put { $next = (incr $next); id = $next } { n = 0; $n = 1 } { %k = 1 }",
        "put $\"{$a $b} {(upper $n)} \\{x} {'quoted'}\"",
      })
  void isQuietAbout(String script) {
    assertThat(warnings(Source.of(script))).isEmpty();
  }

  @Test
  void theExamplesRaiseNone() throws IOException {
    List<Path> scripts = new ArrayList<>();
    for (String folder : List.of("scripts", "benchmarks/src/main/resources")) {
      try (Stream<Path> files = Files.walk(Path.of("../magritte-examples", folder))) {
        files.filter(file -> file.toString().endsWith(".mag")).forEach(scripts::add);
      }
    }

    assertThat(scripts).isNotEmpty();
    for (Path script : scripts) {
      assertThat(warnings(Source.of(script))).isEmpty();
    }
  }

  @Test
  void aMacroThatRepeatsASlipGivesOneWarning() {
    String script = "@macro (twice ?v) = @quote put @v @v\n@twice [a, b]";

    assertThat(warnings(Source.of(script))).hasSize(1);
  }

  @Test
  void theListIsBounded() {
    assertThat(warnings(Source.of("(x = 1)\n".repeat(5000)))).hasSize(100);
  }

  private static List<Warning> warnings(Source source) {
    List<Warning> warnings = new ArrayList<>();
    Engine.builder().onWarning(warnings::add).build().compile(source);
    return warnings;
  }
}
