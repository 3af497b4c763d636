package dev.magritte.analysis.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.magritte.Context;
import dev.magritte.Engine;
import dev.magritte.Events;
import dev.magritte.common.MagritteException;
import dev.magritte.common.MagritteException.Kind;
import dev.magritte.common.Source;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CheckTest {
  private final List<Object> effects = new ArrayList<>();
  private final Context context =
      Engine.builder()
          .action("launch", () -> effects.add("launched"))
          .value("vat", 19)
          .allowPrograms("cat")
          .listener(new Events(effects::add))
          .build()
          .newContext();

  @AfterEach
  void close() {
    context.close();
  }

  private List<String> problems(String script) {
    return context.check(Source.of(script)).stream()
        .map(problem -> problem.location().text() + ": " + problem.reason())
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      quoteCharacter = '`',
      textBlock =
          """
          range 3 | fliter odd ==> fliter: no command named 'fliter'; did you mean 'filter'?
          (f ?total) = put $totl ==> $totl: no variable named 'totl'; did you mean 'total'?
          (f ?x) = true; (g) = put %x ==> %x: no variable named 'x'
          (f ?x) = true; put $x ==> $x: no variable named 'x'
          (x = 1); put $x ==> $x: no variable named 'x'
          (f) = put %x; x = 1 ==> %x: no variable named 'x' yet; it is defined further down
          go; (go) = true ==> go: no command named 'go' yet; it is defined further down
          x = $x ==> $x: no variable named 'x' yet; it is defined further down
          $nope = 1 ==> $nope: no variable named 'nope'
          put $"a {[...$nope]}" ==> $nope: no variable named 'nope'
          put 1 > $nope ==> $nope: no variable named 'nope'
          (f [%nope]) = true ==> %nope: no variable named 'nope'
          true %% nope ==> nope: no command named 'nope'
          put $self ==> $self: no variable named 'self'
          o = { +{}; a = 1 }; put %nope ==> %nope: no variable named 'nope'
          each incrr ==> incrr: no command named 'incrr'; did you mean 'incr'?
          retry 2 not is-od ==> is-od: no command named 'is-od'; did you mean 'is-odd'?
          while true draiin ==> draiin: no command named 'draiin'; did you mean 'drain'?
          select [after 1 draiin] ==> draiin: no command named 'draiin'; did you mean 'drain'?
          fan 2 [mull 2] ==> mull: no command named 'mull'; did you mean 'mul'?
          m = (import m.mag); (f) = putt 1 ==> putt: no command named 'putt'; did you mean 'put'?
          (on-missing ...?all) = true; put $nope ==> $nope: no variable named 'nope'
          gt 1 ==> gt: 'gt' takes 2 arguments, but got 1
          round 1 2 3 (put) ==> round: 'round' takes 1 to 2 arguments, but got 3
          launch now ==> launch: 'launch' takes 0 arguments, but got 1
          filter not gt 1 2 ==> gt: 'gt' takes 2 arguments, but got 3
          reduce 0 (?x => put $x) ==> (?x => put $x): 'lambda' takes 1 argument, but got 2
          (f ?a ?b ...?more) = true; each f ==> f: 'f' takes at least 2 arguments, but got 1
          (f) = true; (f ?a ?b) = true; f 1 ==> f: no clause of 'f' takes that many arguments
          from-csv { seperator = ';' } ==> seperator: 'from-csv' has no option 'seperator'; did you mean 'separator'?
          now { tz = UTC } ==> tz: 'now' has no option 'tz'; it has zone
          a = 1; put $[$a-1] ==> $a-1: no variable named 'a-1'; to subtract, put spaces around '-', as in $[$a - 1]
          """)
  void reports(String script, String problem) {
    assertThat(problems(script)).containsExactly(problem);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "launch; put $vat %vat $args $true $null; cat x",
        "(show) = put $depth; (run-it ?depth) = show",
        "(f) = helper; x = 1; (g ?helper) = f",
        "(even? ?n) = %odd? $n; odd? = (?n => %even? $n)",
        "o = { n = 1; (m) = put $self!n }",
        "o = { +{}; (m) = (inherited; put %field-of-parent $field-of-parent) }",
        "(on-missing ?name ...?rest) = true; anything at all",
        "(on-stage ?text ?go) = go; put $text | drain",
        "@macro (let ?n) = @quote @n = 1\n@let made\nput %made",
        "a b = 1 2; (f { k = ?v } [?h ...?t]) = put %a %b %v %h %t",
        "& later; (later) = true",
        "x = 1 %% put %x",
        "(each ?word) = put $word; each thing",
        "m = (import m.mag); $m!with-db (=> put $connection)",
        "try no-such-thing",
        "gt (put 1 2); gt ...[1 2]; filter gt 1; reduce 0 add; try gt 1; catch put (=> gt 1)",
        "(gt ?x) = true; gt 1",
        "(f) = true; %f = (?x => true); f 1",
        "o = { +{ (size ?a ?b) = true }; (m) = size 1 2 }",
        "size { any = 1 }; to-json { indent = 2 }",
      })
  void accepts(String script) {
    assertThat(problems(script)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      quoteCharacter = '`',
      textBlock =
          """
          where qty gt 1 ==> filter (?r => $[$r!qty > 1])
          select name qty ==> each (?r => { name = $r!name })
          sort-by qty ==> sort-by field qty
          group-by price ==> group-by field price
          each qty ==> each field qty
          get qty ==> each field KEY
          sum qty ==> each field KEY | sum
          put {a: 1} ==> { a = 1; b = 2 }
          put {a:1, b:2} ==> { a = 1; b = 2 }
          put {"a": 1} ==> { a = 1; b = 2 }
          from-json '{"a": 1}' ==> put TEXT | from-json
          """)
  void aHabitFromAnotherToolGetsOurSpellingBeforeAndWhileRunning(String habit, String spelling) {
    String script = "put { qty = 1 } | " + habit;

    assertThat(problems(script)).singleElement().asString().contains(spelling);
    assertThatThrownBy(() -> context.eval(script)).hasMessageContaining(spelling);
  }

  @Test
  void listsEveryNameInOrderAndRunsNothing() {
    assertThat(problems("launch\nput $one > $two\nthree"))
        .extracting(problem -> problem.substring(0, problem.indexOf(':')))
        .containsExactly("$one", "$two", "three");
    assertThat(effects).isEmpty();
  }

  @Test
  void aSyntaxErrorIsReturned() {
    assertThat(context.check(Source.of("put (1]")))
        .extracting(MagritteException::kind)
        .containsExactly(Kind.SYNTAX);
  }

  @Test
  void aProgramThatIsNotGrantedSaysSo() {
    assertThat(problems("sh -c true")).singleElement().asString().contains("allowPrograms");
  }

  @Test
  void seesTheContextAndLeavesItAsItIs() {
    context.eval("x = 1\n@macro (same ...?nodes) = put ...$nodes");
    assertThat(problems("@same put %x\ny = 2\n@macro (other) = @quote true")).isEmpty();
    assertThat(context.names()).containsExactly("x");
    assertThatThrownBy(() -> context.eval("@other")).isInstanceOf(MagritteException.class);
  }

  @Test
  void theListIsBounded() {
    assertThat(problems("nope\n".repeat(500)))
        .hasSize(101)
        .endsWith("nope: more names are unbound");
  }
}
