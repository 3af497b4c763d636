package dev.magritte.syntax;

import static dev.magritte.common.MagritteException.Kind.INCOMPLETE;
import static dev.magritte.common.MagritteException.Kind.SYNTAX;
import static org.assertj.core.api.Assertions.assertThat;

import dev.magritte.common.MagritteException;
import org.junit.jupiter.api.Test;

/** The kind, line, column and advice of each error. */
class SyntaxErrorsTest {
  @Test
  void valuesThatTouchSuggestInterpolation() {
    assertFails(SYNTAX, "f $dir/file", "1:7", "interpolation");
    assertFails(SYNTAX, "f a$b", "1:4", "interpolation");
    assertFails(SYNTAX, "f \"a\"b", "1:6", "interpolation");
    assertFails(SYNTAX, "f $x,", "1:5", "interpolation");
    assertFails(SYNTAX, "f $x=1", "1:5", "interpolation");
    assertFails(SYNTAX, "f $url#top", "1:7", "interpolation");
    assertFails(SYNTAX, "f(x)", "1:2", "interpolation");
    assertFails(SYNTAX, "f $\"a\"[b]", "1:7", "interpolation");
    assertFails(SYNTAX, "f --name=\"a b\"", "1:10", "quote the whole word");
    assertFails(SYNTAX, "f $(g)", "1:4", "without the '$'");
    assertFails(SYNTAX, "(+$p)", "1:3", "directly inside braces");
  }

  @Test
  void valuesThatTouchSuggestWhatWasLikelyMeant() {
    assertFails(SYNTAX, "format %05.1f 2.5", "1:11", "quote a format");
    assertFails(SYNTAX, "format %s-%s a b", "1:11", "quote a format");
    assertFails(SYNTAX, "format %d: 1", "1:10", "quote a format");
    assertFails(SYNTAX, "f %dir/file", "1:7", "put a space");
    assertFails(SYNTAX, "f $row.name", "1:7", "write $row!name");
    assertFails(SYNTAX, "f $row[0]", "1:7", "write $row!0");
    assertFails(SYNTAX, "f ${HOME}", "1:4", "without braces");
    assertFails(SYNTAX, "f() { g }", "1:2", "define one as");
    assertFails(SYNTAX, "f \"a\nf \"b\"", "2:4", "the string that opens on line 1");
    assertFails(SYNTAX, "f \"a\\n\"b", "1:8", "put a space");
  }

  @Test
  void aShellsErrorRedirectIsNotTakenForAnArgument() {
    assertFails(SYNTAX, "rm a 2>/dev/null", "1:6", "standard error");
    assertFails(SYNTAX, "rm a 2>> log", "1:6", "standard error");
    assertFails(SYNTAX, "ls > out 2>&1", "1:10", "standard error");
    assertThat(Trees.tree("put 2>$c; put 12>a")).isEqualTo(Trees.tree("put 2 > $c; put 12 > a"));
  }

  @Test
  void aBangOutsideALookupSuggestsQuotes() {
    assertFails(SYNTAX, "f hello!", "1:8", "quote it");
    assertFails(SYNTAX, "f $x! y", "1:5", "quote it");
    assertFails(SYNTAX, "f a!b", "1:4", "quote it");
    assertFails(SYNTAX, "test ! -f", "1:6", "quote it");
    assertFails(SYNTAX, "f $a != b", "1:6", "quote it");
    assertFails(SYNTAX, "f $a!...$b", "1:6", "cannot stand among values");
  }

  @Test
  void straySigils() {
    assertFails(SYNTAX, "f $?", "1:3", "needs a variable's name");
    assertFails(SYNTAX, "f ?x", "1:3", "write $x");
    assertFails(SYNTAX, "f ...?x", "1:6", "belongs in a pattern");
    assertFails(SYNTAX, "@twice a | | b", "1:1", "macro named '@twice'");
    assertFails(SYNTAX, "f @me", "1:3", "quote it");
  }

  @Test
  void misleadingCharactersAreNamed() {
    assertFails(SYNTAX, "f “a”", "1:3", "curly quote “ (U+201C)");
    assertFails(SYNTAX, "f a’ b", "1:4", "curly quote");
    assertFails(SYNTAX, "f ‘it’s’", "1:3", "curly quote");
    assertFails(SYNTAX, "f\u00A0a", "1:2", "U+00A0 (no-break space); use a plain space");
    assertFails(SYNTAX, "f $a\u200B", "1:5", "zero width space");
    assertFails(SYNTAX, "f a\u200Db", "1:4", "zero width joiner");
    assertFails(SYNTAX, "f 😀\u202E", "1:4", "right-to-left override");
    assertFails(SYNTAX, "a\r\nb\r\u0000", "3:1", "U+0000");
  }

  @Test
  void aBracketIsReportedWhereItOpens() {
    assertFails(
        SYNTAX, "a\nput [a (b c]", "2:8", "'(' is not closed before ']' at line 2, column 12");
    assertFails(SYNTAX, "f $\"{a)}\"", "1:5", "\\{");
    assertFails(SYNTAX, "a\n b)", "2:3", "closes nothing");
    assertFails(SYNTAX, "f $\"a{}\"", "1:6", "insert nothing");
  }

  @Test
  void anOpenBracketOrQuoteIsIncomplete() {
    assertFails(INCOMPLETE, "f (a\nb", "1:3", "add ')'");
    assertFails(INCOMPLETE, "f { a = [\n", "1:9", "add ']'");
    assertFails(INCOMPLETE, "f 'a\n", "1:3", "end it with '");
    assertFails(INCOMPLETE, "f \"a\\\"", "1:3", "end it with \"");
    assertFails(INCOMPLETE, "f \"a\\", "1:3", "never closed");
    assertFails(INCOMPLETE, "f $\"a", "1:3", "add '\"'");
    assertFails(INCOMPLETE, "f $\"a{$b", "1:6", "add '}'");
    assertFails(INCOMPLETE, "(a |", "1:1", "add ')'");
  }

  @Test
  void aTrailingOperatorIsIncomplete() {
    assertFails(INCOMPLETE, "a |\n# more\n", "1:3", "needs a command");
    assertFails(INCOMPLETE, "a && b !!", "1:8", "needs a command");
    assertFails(INCOMPLETE, "x =", "1:3", "needs a value");
    assertFails(INCOMPLETE, "a >>", "1:3", "needs a channel or a file name");
    assertFails(INCOMPLETE, "a %%!", "1:3", "needs a command");
  }

  @Test
  void anOperatorNeedsBothSides() {
    assertFails(SYNTAX, "| a", "1:1", "needs a command before");
    assertFails(SYNTAX, "a | | b", "1:5", "needs a command before");
    assertFails(SYNTAX, "(a &&)", "1:4", "needs a command after");
    assertFails(SYNTAX, "a && || b", "1:6", "needs a command before");
    assertFails(SYNTAX, "%% a", "1:1", "needs a command before");
    assertFails(SYNTAX, "> f", "1:1", "needs a command before");
    assertFails(SYNTAX, "a > < b", "1:3", "needs a channel or a file name");
    assertFails(SYNTAX, "= 1", "1:1", "needs a name");
    assertFails(SYNTAX, "=1", "1:1", "needs a name");
    assertFails(SYNTAX, "{ x = }", "1:5", "needs a value");
    assertFails(SYNTAX, "((f) =)", "1:6", "after it");
    assertFails(SYNTAX, "&", "1:1", "needs a command after");
  }

  @Test
  void anAmpersandGoesFirst() {
    assertFails(SYNTAX, "sleep 1 &", "1:9", "goes first");
    assertFails(SYNTAX, "a | & b", "1:5", "goes first");
  }

  @Test
  void anElseNeedsAConditional() {
    assertFails(SYNTAX, "a !! b", "1:3", "needs its own '&&'");
    assertFails(SYNTAX, "a && b !! c !! d", "1:13", "needs its own '&&'");
  }

  @Test
  void assignmentsAmongOperatorsSuggestParentheses() {
    assertFails(SYNTAX, "x = a | b", "1:7", "x = (a | b)");
    assertFails(SYNTAX, "x = a && b", "1:7", "x = (a && b)");
    assertFails(SYNTAX, "x = a > b", "1:7", "parentheses");
    assertFails(SYNTAX, "a && x = 1", "1:8", "parentheses");
    assertFails(SYNTAX, "a || x=1", "1:7", "parentheses");
  }

  @Test
  void badAssignments() {
    assertFails(SYNTAX, "x = y = 1", "1:7", "only once");
    assertFails(SYNTAX, "x==1", "1:2", "compare with 'eq'");
    assertFails(SYNTAX, "a > b = 1", "1:7", "quote it");
    assertFails(SYNTAX, "{ 1 = a }", "1:3", "quote it");
    assertFails(SYNTAX, "a [b] = 1", "1:3", "only a name");
    assertFails(SYNTAX, "(?x) = 1", "1:2", "only a name");
    assertFails(SYNTAX, "() = 1", "1:1", "starts with a name");
    assertFails(SYNTAX, "f [a = b]", "1:6", "quote it");
  }

  @Test
  void badRedirects() {
    assertFails(SYNTAX, "a > b >> c", "1:7", "output is already redirected");
    assertFails(SYNTAX, "a < b > c < d", "1:11", "input is already redirected");
    assertFails(SYNTAX, "a > b c", "1:7", "takes one value");
    assertFails(SYNTAX, "a > ...$v", "1:5", "takes one value");
  }

  @Test
  void aDelegationHasOneParent() {
    assertFails(SYNTAX, "{ +$a $b }", "1:7", "a line of its own");
  }

  @Test
  void badLambdas() {
    assertFails(SYNTAX, "?x => a", "1:4", "belongs in a lambda");
    assertFails(SYNTAX, "(a; ?x => b)", "1:8", "first line");
    assertFails(SYNTAX, "(?x => ?y => a)", "1:11", "once for each clause");
    assertFails(SYNTAX, "a | (?x => b)", "1:5", "put 'each' before it");
  }

  @Test
  void badPatterns() {
    assertFails(SYNTAX, "(?x [?x] => a)", "1:6", "bound twice");
    assertFails(SYNTAX, "(f {k = ?x} (?x)) = a", "1:14", "bound twice");
    assertFails(SYNTAX, "((?r) ?x => a)", "1:2", "put it last");
    assertFails(SYNTAX, "(f ...$r) = a", "1:4", "one binder");
    assertFails(SYNTAX, "(f (a b)) = a", "1:4", "one binder");
    assertFails(SYNTAX, "(f $\"a\") = a", "1:4", "no pattern");
    assertFails(SYNTAX, "(f $e!k) = a", "1:6", "no pattern");
    assertFails(SYNTAX, "(f { ?k = 1 }) = a", "1:6", "a key, '=' and one pattern");
  }

  private static void assertFails(
      MagritteException.Kind kind, String text, String place, String advice) {
    MagritteException error = Trees.failure(text);
    assertThat(error).as(text).isNotNull();
    assertThat(error.reason()).as(text).contains(advice);
    assertThat(error.location()).as(text).hasToString("<script>:" + place);
    assertThat(error.kind()).as(text).isEqualTo(kind);
  }
}
