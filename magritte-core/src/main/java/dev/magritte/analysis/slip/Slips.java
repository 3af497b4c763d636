package dev.magritte.analysis.slip;

import dev.magritte.analysis.TreeWalk;
import dev.magritte.common.Location;
import dev.magritte.common.Warning;
import dev.magritte.diagnostics.Advice;
import dev.magritte.runtime.call.Catalog;
import dev.magritte.syntax.Clause;
import dev.magritte.syntax.Expr;
import dev.magritte.syntax.Line;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the warnings that a script's text gives rise to. Every compilation pays for this walk, so
 * it looks only at shapes, and asks what names mean once a shape is suspect.
 */
public final class Slips extends TreeWalk {
  private static final int MOST_WARNINGS = 100;

  private final List<Line> script;
  private final Catalog library;
  private List<Warning> found = List.of();
  private @Nullable Suspects suspects;
  private boolean defines;

  private Slips(List<Line> script, Catalog library) {
    this.script = script;
    this.library = library;
  }

  /** Returns the warnings in the order of the text, with one at most for each place. */
  public static List<Warning> in(List<Line> script, Catalog library) {
    Slips slips = new Slips(script, library);
    slips.lines(script);
    if (slips.found.size() > 1) {
      slips.found.sort(Comparator.comparingInt(warning -> warning.location().start()));
    }
    return slips.found;
  }

  @Override
  protected void line(Line line) {
    if (line instanceof Line.Command command) {
      filter(command);
      stageAsCall(command);
    } else if (line instanceof Line.Conditional conditional) {
      chain(conditional);
      test(conditional);
    } else if (line instanceof Line.Redirected redirected) {
      comparison(redirected.input(), "<", redirected);
      comparison(redirected.output(), redirected.append() ? ">>" : ">", redirected);
    } else {
      defines |= functionTarget(line) != null;
    }
    super.line(line);
  }

  @Override
  protected void expr(@Nullable Expr expr) {
    if (expr instanceof Expr.Text text) {
      backslash(text);
      slashes(text);
    } else if (!(expr instanceof Expr.Numeral || expr instanceof Expr.Dynamic)) {
      if (expr instanceof Expr.Vector vector) {
        commas(vector);
      } else if (expr instanceof Expr.Interpolation interpolation) {
        holes(interpolation);
      }
      super.expr(expr);
    }
  }

  @Override
  protected void clause(Clause clause) {
    nested(clause.body());
  }

  @Override
  protected void nested(List<Line> lines) {
    lines(lines);
    for (int i = 0; i < lines.size(); i++) {
      if (lines.get(i) instanceof Line.Assignment assignment
          && functionTarget(assignment) == null) {
        for (Expr target : assignment.targets()) {
          lost(target, assignment, lines.subList(i + 1, lines.size()));
        }
      }
    }
  }

  @Override
  protected void braces(List<Line> lines) {
    lines(lines);
    for (int i = 0; i < lines.size(); i++) {
      if (lines.get(i) instanceof Line.Assignment assignment
          && assignment.targets().get(0) instanceof Expr.Dynamic key
          && suspects().isMeantAsKey(key.name(), assignment, lines.subList(0, i))) {
        warn(
            key.at(),
            "this changes the variable $%1$s, and makes no key; for a key that it names,"
                + " write e = {}; $e!$%1$s = …, and to change the variable write %%%1$s = …",
            key.name());
      }
    }
  }

  private void lost(Expr target, Line.Assignment assignment, List<Line> rest) {
    if (target instanceof Expr.Text name
        && !isReadInText(name.value(), rest)
        && suspects().isLost(name.value(), assignment, rest)) {
      warn(
          name.at(),
          "this makes a new '%1$s', which is lost at the end of its parentheses or function;"
              + " to change the one outside, write %%%1$s = …",
          name.value());
    }
  }

  /** Most variables are plainly read, and need no closer look. */
  private static boolean isReadInText(String name, List<Line> lines) {
    if (lines.isEmpty()) {
      return false;
    }
    Location first = lines.get(0).at();
    String text = first.source().text();
    int end = lines.get(lines.size() - 1).at().end();
    for (int at = text.indexOf(name, Math.max(1, first.start()));
        at >= 0 && at < end;
        at = text.indexOf(name, at + 1)) {
      int after = at + name.length();
      if ((text.charAt(at - 1) == '$' || text.charAt(at - 1) == '%')
          && (after == text.length() || !Character.isLetterOrDigit(text.charAt(after)))) {
        return true;
      }
    }
    return false;
  }

  private void filter(Line.Command command) {
    List<Expr> words = command.words();
    String name = bareword(words.get(0));
    boolean takesTest =
        switch (name) {
          case "filter", "any", "all", "take-while", "take-until", "drop-while" -> true;
          case "while", "until" -> words.size() == 3;
          default -> false;
        };
    if (takesTest && words.size() > 1 && mayAlwaysSucceed(words.get(1))) {
      Line constant = suspects().alwaysSucceeding(words.get(1));
      if (constant != null && suspects().isLibrarys(name)) {
        warnOfTest(constant, command.at());
      }
    }
  }

  /** The value becomes an argument of the inner stage, which then reads the values after it. */
  private void stageAsCall(Line.Command command) {
    List<Expr> words = command.words();
    String outer = bareword(words.get(0));
    if (!callsForEachValue(outer)) {
      return;
    }
    int at = outer.equals("each") || outer.equals("filter") ? 1 : 2;
    if (outer.equals("fan") && words.size() > 1 && words.get(1) instanceof Expr.Environment) {
      at++;
    }
    String inner = at + 1 < words.size() ? bareword(words.get(at)) : "";
    if (callsForEachValue(inner) && suspects().isLibrarys(outer) && suspects().isLibrarys(inner)) {
      warn(
          words.get(at).at(),
          "'%1$s' reads its input, but gets each value here as an argument;"
              + " write (?x => put $x | %1$s …), or for a vector (?v => for $v | %1$s …)",
          inner);
    }
  }

  private static boolean callsForEachValue(String name) {
    return switch (name) {
      case "each", "filter", "fan", "divert" -> true;
      default -> false;
    };
  }

  private boolean mayAlwaysSucceed(Expr function) {
    return function instanceof Expr.Lambda lambda
        ? mayAlwaysSucceed(lambda.clauses().get(0).body())
        : defines;
  }

  private boolean mayAlwaysSucceed(List<Line> lines) {
    return !lines.isEmpty() && mayAlwaysSucceed(lines.get(lines.size() - 1));
  }

  private boolean mayAlwaysSucceed(@Nullable Line line) {
    if (line instanceof Line.Command command) {
      return defines || Suspects.outputsItsAnswer(bareword(command.words().get(0)));
    } else if (line instanceof Line.Conditional conditional) {
      return mayAlwaysSucceed(conditional.onSuccess()) && mayAlwaysSucceed(conditional.onFailure());
    }
    return line instanceof Line.Block block
        ? mayAlwaysSucceed(block.lines())
        : line instanceof Line.Assignment;
  }

  /** Without a branch for failure, {@code put $x && next} may only mean "and then". */
  private void test(Line.Conditional conditional) {
    Line constant =
        mayAlwaysSucceed(conditional.test())
            ? suspects().alwaysSucceeding(conditional.test())
            : null;
    if (constant == null) {
      return;
    } else if (constant instanceof Line.Command && !Suspects.isAnswer(constant)) {
      if (conditional.onFailure() != null) {
        warn(
            conditional.test().at(),
            "'put' succeeds whatever it outputs, so the branch for failure never runs;"
                + " test a boolean as $[$x], and write if-else as test && a !! b",
            "");
      }
    } else if (constant instanceof Line.Command || conditional.onFailure() != null) {
      warnOfTest(constant, conditional.test().at());
    }
  }

  private void warnOfTest(Line constant, Location test) {
    if (constant instanceof Line.Assignment assignment) {
      warn(
          assignment.targets().get(0).at(),
          "'=' assigns, so this test always succeeds; to compare, write $[a == b]",
          "");
    } else {
      warn(test, "%s", Advice.TEST_OUTPUTS);
    }
  }

  private void chain(Line.Conditional outer) {
    Line success = outer.onSuccess();
    Line failure = outer.onFailure();
    Line only = success == null ? failure : failure == null ? success : null;
    if (!(only instanceof Line.Conditional inner)) {
      return;
    }
    Line then = inner.onSuccess();
    Line otherwise = inner.onFailure();
    boolean innerIsAnd =
        then != null && (otherwise == null || then.at().start() <= otherwise.at().start());
    if (success == null && innerIsAnd) {
      warn(
          outer.at(),
          "a || b && c means a || (b && c), so c never runs after a; write (a || b) && c,"
              + " or put parentheses around b && c",
          "");
    } else if (then != null && otherwise != null) {
      warn(
          outer.at(),
          "'!!' belongs to the second test, so nothing runs if the first one decides;"
              + " write (a %s b) && x !! y, or put parentheses around all that follows the first",
          success == null ? "||" : "&&");
    }
  }

  private void comparison(@Nullable Expr target, String operator, Line.Redirected line) {
    if (target instanceof Expr.Numeral number) {
      warn(
          line.at(),
          "%s",
          "'%1$s %2$s' is a redirect, and crashes; to compare, write $[$x %1$s %2$s],"
                  .formatted(operator, number.text())
              + " and for a file, quote its name");
    }
  }

  private void commas(Expr.Vector vector) {
    List<Expr> elements = vector.elements();
    for (int i = 0; i < elements.size(); i++) {
      String word = bareword(elements.get(i));
      if (word.lastIndexOf(',') > 0
          && (elements.size() == 1 || (word.endsWith(",") && i + 1 < elements.size()))) {
        warn(
            elements.get(i).at(),
            "the comma is part of the word '%s'; set elements apart by spaces alone, or quote it",
            word);
        return;
      }
    }
  }

  private void backslash(Expr.Text word) {
    if (!word.bare() || !word.value().endsWith("\\")) {
      return;
    }
    String after = word.at().source().text().substring(word.at().end());
    List<String> lines = after.lines().limit(2).toList();
    if (lines.size() == 2 && lines.get(0).isBlank() && !lines.get(1).isBlank()) {
      warn(
          word.at(),
          "'\\' is text, and does not continue the line; break it at an operator such as '|',"
              + " or within ...[ ], or quote the backslash",
          "");
    }
  }

  private void slashes(Expr.Text word) {
    if (!word.bare() || !word.value().equals("//")) {
      return;
    }
    String text = word.at().source().text();
    int next = word.at().end() + 1;
    if (next < text.length()
        && text.charAt(next - 1) == ' '
        && Character.isLetter(text.charAt(next))) {
      warn(word.at(), "'//' is a word; start a comment with '#', or quote the slashes", "");
    }
  }

  private void holes(Expr.Interpolation interpolation) {
    for (List<Expr> part : interpolation.parts()) {
      String word = bareword(part.get(0));
      if (!word.isEmpty()) {
        warn(
            part.get(0).at(),
            part.size() > 1
                ? "this inserts the word '%1$s', and runs nothing; write {(%1$s …)}"
                : "this inserts the word '%1$s'; write {$%1$s} for a variable, {(%1$s)} for a"
                    + " command, or \\{ for a plain brace",
            word);
      }
    }
  }

  private Suspects suspects() {
    if (suspects == null) {
      suspects = new Suspects(script, library);
    }
    return suspects;
  }

  private void warn(Location at, String template, String detail) {
    found = found.isEmpty() ? new ArrayList<>() : found;
    if (found.size() < MOST_WARNINGS
        && found.stream().noneMatch(earlier -> earlier.location().start() == at.start())) {
      found.add(new Warning(template.formatted(detail), at));
    }
  }
}
