package dev.magritte.syntax;

import static dev.magritte.syntax.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** Where lines end, and how their operators group. */
class LinesTest {
  @Test
  void everyKindOfLineBreakEndsALine() {
    assertThat(tree("\uFEFF#!/usr/bin/env mag\r\na\r\nb # c\rd;;e\n\n"))
        .isEqualTo("<a>; <b>; <d>; <e>");
    assertThat(tree(" ;\n# nothing")).isEmpty();
  }

  @Test
  void anInfixOperatorJoinsLinesAcrossCommentsAndBlanks() {
    assertThat(tree("a |\n\n# why\nb\n# how\n\n| c")).isEqualTo("Pipeline([<a> <b> <c>])");
    assertThat(tree("a\n&& b\n!!\nc")).isEqualTo("Conditional(<a> <b> <c>)");
    assertThat(tree("a\n>>\nf\n<;g\n%%!\nb"))
        .isEqualTo("Compensated(Redirected(<a> g f true) <b> true)");
    assertThat(tree("x\n=\n#note\n1")).isEqualTo("Assignment([x] [#1])");
    assertThat(tree("a\n& b")).isEqualTo("<a>; Spawn(<b>)");
  }

  @Test
  void aVectorIgnoresLineBreaks() {
    assertThat(tree("f [a\nb # c\n;(d\ne)]"))
        .isEqualTo("<f Vector([a b Substitution([<d> <e>])])>");
  }

  @Test
  void operatorsGroupFromLoosestToTightest() {
    assertThat(tree("& a && b | c > d %% e"))
        .isEqualTo(
            "Spawn(Compensated(Conditional(<a> Pipeline([<b> Redirected(<c> - d false)]) -) <e> false))");
    assertThat(tree("(f) = x = 1 %%! a || b"))
        .isEqualTo(
            "Definition(f []=>[Compensated(Assignment([x] [#1]) Conditional(<a> - <b>) true)])");
    assertThat(tree("a %% b %%! c")).isEqualTo("Compensated(<a> Compensated(<b> <c> true) false)");
  }

  @Test
  void conditionalsNestToTheRight() {
    assertThat(tree("a && b || c")).isEqualTo("Conditional(<a> Conditional(<b> - <c>) -)");
    assertThat(tree("a || b !! c")).isEqualTo("Conditional(<a> <c> <b>)");
  }

  @Test
  void anElseBelongsToTheNearestConditional() {
    assertThat(tree("a && b && c !! d")).isEqualTo("Conditional(<a> Conditional(<b> <c> <d>) -)");
    assertThat(tree("a && b !! c && d !! e"))
        .isEqualTo("Conditional(<a> <b> Conditional(<c> <d> <e>))");
    assertThat(tree("a && b && c !! d !! e"))
        .isEqualTo("Conditional(<a> Conditional(<b> <c> <d>) <e>)");
  }

  @Test
  void aBranchOrABodyMaySpawn() {
    assertThat(tree("a && & b | c !! d"))
        .isEqualTo("Conditional(<a> Spawn(Pipeline([<b> <c>])) <d>)");
    assertThat(tree("(f) = & & a")).isEqualTo("Definition(f []=>[Spawn(Spawn(<a>))])");
  }

  @Test
  void loneParenthesesAreABlock() {
    assertThat(tree("(a; b); ()")).isEqualTo("Block([<a> <b>]); Block([])");
    assertThat(tree("(a) | (b) < $c && (d)"))
        .isEqualTo(
            "Conditional(Pipeline([Block([<a>]) Redirected(Block([<b>]) $c - false)]) Block([<d>]) -)");
  }

  @Test
  void parenthesesWithArgumentsAreACommand() {
    assertThat(tree("(a) b")).isEqualTo("<Substitution([<a>]) b>");
    assertThat(tree("(=> a) b")).isEqualTo("<Lambda([[]=>[<a>]]) b>");
    assertThat(tree("(a)!k")).isEqualTo("<Access(Substitution([<a>]) k)>");
  }

  @Test
  void aLoneLambdaOrEnvironmentIsOutput() {
    assertThat(tree("a && (=> b) !! {}"))
        .isEqualTo("Conditional(<a> Output(Lambda([[]=>[<b>]])) Output(Environment([])))");
    assertThat(tree("(=> a) > $c")).isEqualTo("Redirected(Output(Lambda([[]=>[<a>]])) - $c false)");
    assertThat(tree("(=> a) | {}"))
        .isEqualTo("Pipeline([Output(Lambda([[]=>[<a>]])) Output(Environment([]))])");
  }

  @Test
  void anAssignmentHasManyTargetsAndValues() {
    assertThat(tree("a $b %c (f)!k = 1 (g)"))
        .isEqualTo("Assignment([a $b %c Access(Substitution([<f>]) k)] [#1 Substitution([<g>])])");
    assertThat(tree("(f)!k = a=b")).isEqualTo("Assignment([Access(Substitution([<f>]) k)] [a=b])");
  }

  @Test
  void aDefinitionUnwrapsOnePlainBlock() {
    assertThat(tree("(f ?x) = (a; b)")).isEqualTo("Definition(f [?x]=>[<a> <b>])");
    assertThat(tree("(f) = ()")).isEqualTo("Definition(f []=>[])");
    assertThat(tree("(f) = (a) | b")).isEqualTo("Definition(f []=>[Pipeline([Block([<a>]) <b>])])");
    assertThat(tree("(f) = (=> a)")).isEqualTo("Definition(f []=>[Output(Lambda([[]=>[<a>]]))])");
  }

  @Test
  void aDefinitionMayChangeAVariableOrAKey() {
    assertThat(tree("($f) = a; (%f 1) = a"))
        .isEqualTo("Definition($f []=>[<a>]); Definition(%f [Equal(#1)]=>[<a>])");
    assertThat(tree("($e!f ?x) = a")).isEqualTo("Definition(Access($e f) [?x]=>[<a>])");
  }

  @Test
  void plusDelegatesDirectlyInsideBraces() {
    assertThat(tree("{ +$p; +(f x)\n+%e!k }"))
        .isEqualTo(
            "Output(Environment([Delegation($p) Delegation(Substitution([<f x>])) Delegation(Access(%e k))]))");
    assertThat(tree("{ + 1; +x }")).isEqualTo("Output(Environment([<+ #1> <+x>]))");
  }

  @Test
  void eachLineWithAnArrowStartsAClause() {
    assertThat(tree("(\na => b\nc\nd =>\ne\n)"))
        .isEqualTo("Output(Lambda([[Equal(a)]=>[<b> <c>] [Equal(d)]=>[<e>]]))");
    assertThat(tree("(a\n=> b)")).isEqualTo("Output(Lambda([[Equal(a)]=>[<b>]]))");
  }

  @Test
  void aClauseMayLackABodyOrPatterns() {
    assertThat(tree("(?x =>)")).isEqualTo("Output(Lambda([[?x]=>[]]))");
    assertThat(tree("(a =>\nb =>;_ => c)"))
        .isEqualTo("Output(Lambda([[Equal(a)]=>[] [Equal(b)]=>[] [Anything()]=>[<c>]]))");
    assertThat(tree("(?x => a\n=> b)")).isEqualTo("Output(Lambda([[?x]=>[<a>] []=>[<b>]]))");
  }

  @Test
  void patterns() {
    assertThat(tree("(f _ \"_\" $x %y [a [?b]]) = g"))
        .isEqualTo(
            "Definition(f [Anything() Equal(\"_\") Equal($x) Equal(%y) [Equal(a) [?b]]]=>[<g>])");
    assertThat(tree("(f [?a (?b)] ...?c) = g")).isEqualTo("Definition(f [[?a]+?b]+?c=>[<g>])");
    assertThat(tree("(f {n=?n; \"a b\" = [_]}) = g"))
        .isEqualTo("Definition(f [Fields([n a b] [?n [Anything()]])]=>[<g>])");
    assertThat(tree("(?x => a; ?x => (?x =>))"))
        .isEqualTo("Output(Lambda([[?x]=>[<a>] [?x]=>[Output(Lambda([[?x]=>[]]))]]))");
  }

  @Test
  void aNodeIsLocatedAtItsOwnText() {
    Line.Conditional line = (Line.Conditional) Trees.parse("x\n  a $e!k | b 1.10 && c # d").get(1);
    Line.Pipeline test = (Line.Pipeline) line.test();
    assertThat(line.at().text()).isEqualTo("a $e!k | b 1.10 && c");
    assertThat(test.stages()).map(stage -> stage.at().text()).containsExactly("a $e!k", "b 1.10");
    assertThat(((Line.Command) test.stages().get(1)).words().get(1).at())
        .hasToString("<script>:2:14");
  }
}
