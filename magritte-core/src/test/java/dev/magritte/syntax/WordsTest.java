package dev.magritte.syntax;

import static dev.magritte.syntax.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.junit.jupiter.api.Test;

/** What each kind of word parses to. */
class WordsTest {
  @Test
  void sigilsAreSpecialOnlyAtAWordsStart() {
    assertThat(tree("f eof? a@b.org +%Y a#b 5$ ../x a,b:c"))
        .isEqualTo("<f eof? a@b.org +%Y a#b 5$ ../x a,b:c>");
    assertThat(tree("f % ? @ $ - + ... %.2f ...x")).isEqualTo("<f % ? @ $ - + ... %.2f ...x>");
  }

  @Test
  void anyScriptSpellsWordsAndNames() {
    assertThat(tree("f größe $größe %名前 $नाम $𠮷 😀"))
        .isEqualTo("<f größe $größe %名前 $नाम $𠮷 😀>");
    assertThat(tree("f می\u200Cروم")).isEqualTo("<f می\u200Cروم>");
  }

  @Test
  void aLineEndInsideQuotesIsALineFeed() {
    String source = "f 'a\nb' \"c\nd\\r\" $\"e\n{$x}\n\"";

    assertThat(tree(source.replace("\n", "\r\n"))).isEqualTo(tree(source));
    assertThat(tree(source.replace("\n", "\r"))).isEqualTo(tree(source));
  }

  @Test
  void aNameMayEndInAQuestionMark() {
    assertThat(tree("f $is-odd? %_a1 $1")).isEqualTo("<f $is-odd? %_a1 $1>");
  }

  @Test
  void onlyWholeWordsAreNumbers() {
    assertThat(tree("f 0 -0 12 -2.50 0.5")).isEqualTo("<f #0 #0 #12 #-2.50 #0.5>");
    assertThat(tree("f 007 1.2.3 2024-01-31 1. .5 1e3 +1 -01 ٣"))
        .isEqualTo("<f 007 1.2.3 2024-01-31 1. .5 1e3 +1 -01 ٣>");
  }

  @Test
  void aStarMakesAGlobOnlyInABareValue() {
    assertThat(tree("f *.txt '*' $e!a*")).isEqualTo("<f Glob(*.txt) \"*\" Access($e a*)>");
    assertThat(tree("(a* => f)")).isEqualTo("Output(Lambda([[Equal(a*)]=>[<f>]]))");
  }

  @Test
  void quotesKnowTheirEscapes() {
    assertThat(tree("f 'a\\n\"' \"a\\n\\t\\r\\\\\\\"\\u00e9\""))
        .isEqualTo("<f \"a\\n\"\" \"a\n\t\r\\\"é\">");
    assertThat(tree("f \"C:\\users\\d\\{\" \"$x {y}\" ''"))
        .isEqualTo("<f \"C:\\users\\d\\{\" \"$x {y}\" \"\">");
    assertThat(tree("f 'a\nb' \"“x”\u00A0\"")).isEqualTo("<f \"a\nb\" \"“x”\u00A0\">");
  }

  @Test
  void interpolationHoldsArguments() {
    assertThat(tree("f $\"hi {$n}, {(add 1 2) x}!\""))
        .isEqualTo(
            "<f Interpolation([[\"hi \"] [$n] [\", \"] [Substitution([<add #1 #2>]) x] [\"!\"]])>");
    assertThat(tree("f $\"\" $\"\\{a\\} b} # '\""))
        .isEqualTo("<f Interpolation([]) Interpolation([[\"{a} b} # '\"]])>");
    assertThat(tree("f $\"{$a}{\n$b!k a=b\n}\""))
        .isEqualTo("<f Interpolation([[$a] [Access($b k) a=b]])>");
  }

  @Test
  void interpolationNests() {
    assertThat(tree("f $\"a{\"}\" $\"<{$x}>\"}b\""))
        .isEqualTo(
            "<f Interpolation([[\"a\"] [\"}\" Interpolation([[\"<\"] [$x] [\">\"]])] [\"b\"]])>");
    assertThat(tree("f $\"{{k=1}!k}\""))
        .isEqualTo("<f Interpolation([[Access(Environment([Assignment([k] [#1])]) k)]])>");
  }

  @Test
  void keysAreLookedUpFromLeftToRight() {
    assertThat(tree("f $a!b!c")).isEqualTo("<f Access(Access($a b) c)>");
    assertThat(tree("f $a!$k!c %a!0")).isEqualTo("<f Access(Access($a $k) c) Access(%a #0)>");
    assertThat(tree("f $a!\"unit price\" $a!@type $a!#n"))
        .isEqualTo("<f Access($a \"unit price\") Access($a @type) Access($a #n)>");
    assertThat(tree("f (g)!k $a!(g)"))
        .isEqualTo("<f Access(Substitution([<g>]) k) Access($a Substitution([<g>]))>");
  }

  @Test
  void dotsSpreadTheValueTheyTouch() {
    assertThat(tree("f ...$v ...%e!k")).isEqualTo("<f Spread($v) Spread(Access(%e k))>");
    assertThat(tree("f ...(g) ...[a] ... $v"))
        .isEqualTo("<f Spread(Substitution([<g>])) Spread(Vector([a])) ... $v>");
  }

  @Test
  void bracketsMayBeEmpty() {
    assertThat(tree("f () {} []")).isEqualTo("<f Substitution([]) Environment([]) Vector([])>");
  }

  @Test
  void equalsAssignsAloneOrInTheFirstWord() {
    assertThat(tree("x=1; x= 1; x = 1"))
        .isEqualTo("Assignment([x] [#1]); Assignment([x] [#1]); Assignment([x] [#1])");
    assertThat(tree("%x=1; $e!k=1"))
        .isEqualTo("Assignment([%x] [#1]); Assignment([Access($e k)] [#1])");
    assertThat(tree("x=$y; x=(f); x=\"a b\""))
        .isEqualTo(
            "Assignment([x] [$y]); Assignment([x] [Substitution([<f>])]); Assignment([x] [\"a b\"])");
    assertThat(tree("{ a=1; \"b c\"=2 }"))
        .isEqualTo("Output(Environment([Assignment([a] [#1]) Assignment([\"b c\"] [#2])]))");
    assertThat(tree("(?x => y=1)")).isEqualTo("Output(Lambda([[?x]=>[Assignment([y] [#1])]]))");
    assertThat(tree("(f)=y=1")).isEqualTo("Definition(f []=>[Assignment([y] [#1])])");
    assertThat(tree("& a %% %y=1"))
        .isEqualTo("Spawn(Compensated(<a> Assignment([%y] [#1]) false))");
  }

  @Test
  void equalsIsTextInLaterWords() {
    assertThat(tree("f --color=auto == a=b =c d= [e=f\ng=h]"))
        .isEqualTo("<f --color=auto == a=b =c d= Vector([e=f g=h])>");
    assertThat(tree("x=a=b; x =\n a=b")).isEqualTo("Assignment([x] [a=b]); Assignment([x] [a=b])");
    assertThat(tree("f (g) a=b > c=d"))
        .isEqualTo("Redirected(<f Substitution([<g>]) a=b> - c=d false)");
    assertThat(tree("x=#fff; x=@me")).isEqualTo("Assignment([x] [#fff]); Assignment([x] [@me])");
  }

  @Test
  void anArrowNeedsNoSpaces() {
    assertThat(tree("(?x=>f)")).isEqualTo("Output(Lambda([[?x]=>[<f>]]))");
    assertThat(tree("(=>put 1)")).isEqualTo("Output(Lambda([[]=>[<put #1>]]))");
    assertThat(tree("(0=>a;b c=>d)"))
        .isEqualTo("Output(Lambda([[Equal(#0)]=>[<a>] [Equal(b) Equal(c)]=>[<d>]]))");
  }

  @Test
  void aNumberHasTheNarrowestExactType() {
    assertThat(number("9223372036854775807")).isEqualTo(Long.MAX_VALUE);
    assertThat(number("-9223372036854775808")).isEqualTo(Long.MIN_VALUE);
    assertThat(number("9223372036854775808")).isEqualTo(BigInteger.TWO.pow(63));
    assertThat(number("-0.050")).isEqualTo(new BigDecimal("-0.050"));
  }

  @Test
  void aLongNumberKeepsEveryDigit() {
    BigInteger big = BigInteger.valueOf(-7).pow(9001);
    assertThat(number(big.toString())).isEqualTo(big);
    assertThat(number(big + ".001")).isEqualTo(new BigDecimal(big + ".001"));
  }

  private static Number number(String text) {
    Line.Command command = (Line.Command) Trees.parse(text).get(0);
    return ((Expr.Numeral) command.words().get(0)).value();
  }
}
