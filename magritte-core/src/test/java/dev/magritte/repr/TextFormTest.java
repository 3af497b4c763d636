package dev.magritte.repr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.magritte.Engine;
import dev.magritte.common.Limits;
import dev.magritte.common.MagritteException;
import dev.magritte.common.MagritteException.Kind;
import dev.magritte.value.Environment;
import dev.magritte.value.Vector;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class TextFormTest {
  private static final Engine PLAIN = Engine.builder().build();

  @Provide
  Arbitrary<Object> data() {
    Arbitrary<String> strings =
        Arbitraries.oneOf(
            Arbitraries.strings()
                .withChars("a1-.=>+%$?@#*_\\u\"' \n;{}[]()!\uD83D\uDE00\uFEFF\u200D")
                .ofMaxLength(5),
            Arbitraries.strings().all().ofMaxLength(6));
    Arbitrary<Object> atoms =
        Arbitraries.oneOf(
            strings,
            Arbitraries.longs(),
            Arbitraries.longs().map(Double::longBitsToDouble),
            Arbitraries.of(true, false, Double.NaN, Double.NEGATIVE_INFINITY, -0.0),
            Arbitraries.bigIntegers().map(n -> n.multiply(BigInteger.TEN.pow(40)).add(n)),
            Arbitraries.bigDecimals().ofScale(40));
    return Arbitraries.recursive(
        () -> atoms,
        inner ->
            Arbitraries.oneOf(
                inner.injectNull(0.1).list().ofMaxSize(4),
                Arbitraries.maps(strings, inner).ofMaxSize(3)),
        0,
        3);
  }

  @Property(seed = "1", tries = 1500)
  void dataReadsBackAndWritesTheSameText(@ForAll("data") Object value) {
    Engine engine = Engine.builder().value("v", value).build();

    assertThat(
            engine
                .eval("copy = (read (repr $v)); bool eq $v $copy; bool eq (repr $v) (repr $copy)")
                .values())
        .containsExactly(true, true);
  }

  @Property(seed = "2", tries = 400)
  void capturedDataTravels(@ForAll("data") Object value) {
    Engine engine = Engine.builder().value("v", value).build();

    assertThat(engine.eval("f = (eval (repr (=> put %v))); bool eq $v (f)").values())
        .containsExactly(true);
  }

  @Test
  void aMillionLevelsReadBack() {
    String[] key = {"k"};
    Object deep = Vector.EMPTY;
    for (int i = 0; i < 1_000_000; i++) {
      deep = i % 2 == 0 ? Vector.of(deep) : Environment.of(key, new Object[] {deep});
    }
    Engine engine =
        Engine.builder()
            .limits(Limits.defaults().withMemory(Long.MAX_VALUE))
            .value("v", deep)
            .build();

    assertThat(engine.eval("eq $v (read (repr $v))").succeeded()).isTrue();
  }

  @Test
  void readingAndWritingKeepToTheLimits() {
    Limits small =
        Limits.defaults().withCollectionSize(3).withNumberDigits(30).withStringLength(99);
    Engine engine = Engine.builder().limits(small).build();
    String doubled = "v = [a]; times 60 (=> %v = [%v %v]); ";

    for (String script :
        List.of(
            "read '[1 2 3 4]'",
            "read '{a=1;b=1;c=1;d=1}'",
            "read '[[[[[]]]]]'",
            "read '" + "9".repeat(31) + "'",
            doubled + "repr $v",
            doubled + "repr (=> put %v)",
            "eval '[1 2 ...[3 4]]'")) {
      assertThatThrownBy(() -> engine.eval("try (=> " + script + ")"))
          .as(script)
          .isInstanceOfSatisfying(
              MagritteException.class, e -> assertThat(e.kind()).isEqualTo(Kind.LIMIT));
    }
  }

  @Test
  void recursiveFunctionsTravel() {
    assertThat(travel("(fact 0) = put 1; (fact ?n) = mul $n (fact (decr $n)); v = $fact", "v 5"))
        .isEqualTo("[120]");
    assertThat(
            travel(
                "(ev 0) = put yes; (ev ?n) = od (decr $n); (od 0) = put no; (od ?n) = ev (decr $n); v = $ev",
                "v 7; v 8"))
        .isEqualTo("[no yes]");
  }

  @Test
  void helpersThatAreLookedUpAtTheCallTravel() {
    assertThat(travel("(f ?x) = later $x; n = 2; (later ?x) = mul %n $x; v = $f", "v 4"))
        .isEqualTo("[8]");
  }

  @Test
  void helpersThatTheLibraryCallsByNameTravel() {
    String walk = "(walk [...?all]) = for $all | each walk; (walk ?leaf) = put $leaf; v = $walk";
    String chained =
        """
        (stop ?x) = crash $x
        (show ?e) = put $e!value
        v = (=> catch show retry 2 [timeout 60 stop] here)
        """;

    assertThat(travel(walk, "v [a [b [c]]]")).isEqualTo("[a b c]");
    assertThat(travel(chained, "v")).isEqualTo("[here]");
  }

  @Test
  void aCallersVariableStillHidesAHelper() {
    String setup = "(h) = put own; v = (=> exec h)";

    assertThat(travel(setup, "(lend ?h) = v; v; lend [put lent]")).isEqualTo("[own lent]");
  }

  @Test
  void aWordThatIsNotCalledTakesNothingAlong() {
    assertThat(travel("c = (make-channel); (h) = get < %c; v = (=> put h)", "v")).isEqualTo("[h]");
  }

  @Test
  void aHelperThatTheTextCannotNameIsRefused() {
    assertThatThrownBy(() -> PLAIN.eval("(_1) = true; repr (=> exec _1)"))
        .hasMessageContaining("write %_1");
  }

  @Test
  void sharedVariablesStayShared() {
    String counters =
        "(pair) = (n = 0; put [(=> %n = (incr %n)) (=> put %n)]); v = [(pair) (pair)]";

    assertThat(travel(counters, "$v!0!0; $v!0!0; $v!1!0; $v!0!1; $v!1!1")).isEqualTo("[2 1]");
  }

  @Test
  void objectsKeepTheirMethodsAndParents() {
    String objects =
        """
        base = { n = 1; tags = [$nil $true]; (bump) = %n = (incr %n) }
        v = { +$base; base = $base; (twice) = (bump; bump; put %n $self!n) }
        $v!me = $v
        """;

    assertThat(travel(objects, "$v!n = 10; $v!me!twice; put $v!base!n $v!tags"))
        .isEqualTo("[12 12 12 [nil true]]");
  }

  @Test
  void capturedNamesHideNothingThatTheTextNeeds() {
    String source =
        "plus = $add; add put nil with-variables = 1 2 [$nil] 4; v = (=> list (%plus %add %put) %nil %with-variables)";

    assertThat(travel(source, "v")).isEqualTo("[[3 [nil] 4]]");
    assertThat(travel("e = {}; ($e!size ?x) = size [$x $x]; v = $e!size", "v 1")).isEqualTo("[2]");
  }

  @Test
  void bodiesThatUsedMacrosTravel() {
    String source =
        """
        @macro (or-else ?a ?b) = (@quote _v = @a; @quote eq $nil $_v && put @b !! put $_v 0)
        (v ?x) = @or-else $x "no {value}"
        """;

    assertThat(travel(source, "v $nil; v 3")).isEqualTo("[\"no {value}\" 3 0]");
  }

  @Test
  void aLongChainOfFunctionsTravels() {
    String chain = "v = (range 2000 | reduce (=> put 0) (?f _ => (=> incr (f))))";

    assertThat(travel(chain, "v")).isEqualTo("[2000]");
  }

  @Test
  void whatCannotTravelIsNamed() {
    Supplier<String> function = () -> "";
    List<Object> cycle = new ArrayList<>();
    cycle.add(cycle);
    Engine engine =
        Engine.builder()
            .value("lock", new Object())
            .value("fetch", function)
            .value("rows", Map.of("all", cycle))
            .build();

    assertThatThrownBy(() -> engine.eval("repr [$lock]"))
        .hasMessageContaining("java.lang.Object has no text form");
    assertThatThrownBy(() -> engine.eval("repr (=> %fetch)"))
        .hasMessageContaining("in 'fetch' has no text form");
    assertThatThrownBy(() -> engine.eval("repr (=> put %rows)"))
        .hasMessageContaining("contains itself");
  }

  /** Sends {@code $v} to another engine, and from there to a third, which runs {@code use}. */
  private static String travel(String setup, String use) {
    Object text = PLAIN.eval(setup + "\nrepr $v").values().get(0);
    Object again =
        Engine.builder().value("text", text).build().eval("repr (eval $text)").values().get(0);
    Object output =
        Engine.builder().value("text", again).build().eval("v = (eval $text)\n" + use).values();
    return PLAIN.format(output);
  }
}
