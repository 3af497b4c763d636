package dev.magritte.editor;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Range;
import com.google.common.collect.RangeSet;
import com.google.common.collect.TreeRangeSet;
import dev.magritte.analysis.check.Checker;
import dev.magritte.analysis.check.Findings;
import dev.magritte.common.Diagnostic;
import dev.magritte.common.Limits;
import dev.magritte.common.Location;
import dev.magritte.common.MagritteException;
import dev.magritte.common.ScriptTypes;
import dev.magritte.common.Source;
import dev.magritte.common.Warning;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.call.Provider;
import dev.magritte.syntax.Line;
import dev.magritte.syntax.Parser;
import dev.magritte.syntax.Skeleton;
import dev.magritte.syntax.Token;
import dev.magritte.syntax.TokenType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns what a check finds into an editor's marks. */
public final class Diagnostics {
  private static final CharMatcher SIGILS = CharMatcher.anyOf("$%");

  private Diagnostics() {}

  public static List<Diagnostic> of(Source source, Surroundings around) {
    Realm realm = around.realm();
    Findings findings =
        Checker.check(source, around.declared(), realm, around.macros(), around.unheard());
    List<Diagnostic> all = marks(findings, source, realm);
    if (findings.errors().stream().map(MagritteException::kind).anyMatch(Diagnostics::isSyntax)) {
      all.addAll(ofWholeLines(source, around, all.get(0).location()));
    }
    all.sort(Comparator.comparingInt(mark -> mark.location().start()));
    return List.copyOf(all);
  }

  private static boolean isSyntax(MagritteException.Kind kind) {
    return kind == MagritteException.Kind.SYNTAX || kind == MagritteException.Kind.INCOMPLETE;
  }

  /** Keeps the marks on other lines from vanishing while one line is being typed. */
  private static List<Diagnostic> ofWholeLines(Source source, Surroundings around, Location error) {
    List<Token> tokens = ClosedTokens.of(source);
    if (tokens.stream().anyMatch(token -> token.type() == TokenType.MACRO)) {
      // Only its expansion tells what a macro binds.
      return List.of();
    }
    Limits limits = around.realm().limits();
    RangeSet<Integer> whole = TreeRangeSet.create();
    for (Skeleton line : TolerantSkeleton.of(tokens)) {
      Range<Integer> range = rangeOf(line.at());
      if (!range.contains(error.start()) && parses(line.at(), limits)) {
        whole.add(range);
      }
    }
    // A broken line may be meant to bind any name that it has.
    Set<String> doubtful = new HashSet<>();
    for (Token token : tokens) {
      if (!whole.encloses(rangeOf(token.at())) && token.type() != TokenType.DYNAMIC) {
        doubtful.add(token.value());
      }
    }
    ScriptTypes variables = ScriptTypes.none();
    for (Map.Entry<String, Type> variable : around.declared().variables().entrySet()) {
      variables = variables.withVariable(variable.getKey(), variable.getValue());
    }
    List<Line> lines = TolerantParser.parse(tokens, limits);
    Findings findings = Checker.check(lines, source, variables, around.realm(), around.unheard());
    return marks(findings, source, around.realm()).stream()
        .filter(mark -> whole.encloses(rangeOf(mark.location())))
        .filter(mark -> !doubtful.contains(SIGILS.trimLeadingFrom(mark.location().text())))
        .toList();
  }

  private static boolean parses(Location line, Limits limits) {
    try {
      Parser.parse(Source.of(line.text()), limits);
      return true;
    } catch (MagritteException broken) {
      return false;
    }
  }

  private static Range<Integer> rangeOf(Location at) {
    return Range.closed(at.start(), at.end());
  }

  private static List<Diagnostic> marks(Findings findings, Source source, Realm realm) {
    List<Diagnostic> marks = new ArrayList<>();
    for (MagritteException error : findings.errors()) {
      marks.add(new Diagnostic(true, error.reason(), within(source, error.location())));
    }
    boolean strict = Provider.of(realm).warnings().isStrict();
    for (Warning warning : findings.warnings()) {
      marks.add(new Diagnostic(strict, warning.reason(), within(source, warning.location())));
    }
    return marks;
  }

  /** A fault may have no place, or one in an earlier script's macro. */
  private static Location within(Source source, @Nullable Location at) {
    return at != null && at.source().equals(source) ? at : new Location(source, 0, 0);
  }
}
