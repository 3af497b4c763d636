package dev.magritte.analysis.check;

import dev.magritte.common.Location;
import dev.magritte.common.MagritteException;
import dev.magritte.common.MagritteException.Kind;
import dev.magritte.common.Warning;
import dev.magritte.diagnostics.Warnings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What a check has found in a script: its errors, and its warnings. */
public final class Findings {
  /** Each suggestion looks at every known name, so a file of nonsense must not get them all. */
  private static final int MOST_ERRORS = 100;

  private final List<MagritteException> errors = new ArrayList<>();
  private final List<Warning> warnings = new ArrayList<>();

  /** A macro may repeat a piece of text. */
  private final Set<List<Object>> seen = new HashSet<>();

  Findings() {}

  /** Returns the errors in the order of the text. */
  public List<MagritteException> errors() {
    return errors.stream()
        .sorted(
            Comparator.comparingInt(
                error -> error.location() == null ? 0 : error.location().start()))
        .toList();
  }

  /** Returns the warnings in the order of the text. */
  public List<Warning> warnings() {
    return warnings.stream()
        .sorted(Comparator.comparingInt(warning -> warning.location().start()))
        .toList();
  }

  /** Passes the warnings on, or adds them to the errors if that is strict. Returns the errors. */
  public List<MagritteException> report(Warnings to) {
    if (to.isStrict()) {
      warnings.forEach(warning -> add(Warnings.asError(warning)));
      warnings.clear();
    }
    to.beforeRunning(warnings());
    return errors();
  }

  boolean isFull() {
    return errors.size() > MOST_ERRORS || warnings.size() > 2 * MOST_ERRORS;
  }

  void add(MagritteException error) {
    errors.add(error);
  }

  void unbound(String reason, Location at) {
    error(reason, at, "more names are unbound");
  }

  void error(String reason, Location at) {
    error(reason, at, "there are more faults");
  }

  private void error(String reason, Location at, String ifTooMany) {
    if (errors.size() <= MOST_ERRORS && seen.add(List.of(reason, at))) {
      add(
          errors.size() < MOST_ERRORS
              ? new MagritteException(Kind.CRASH, reason, at)
              : new MagritteException(Kind.LIMIT, ifTooMany, at));
    }
  }

  void warning(Warning warning) {
    if (seen.add(List.of(warning.reason(), warning.location()))) {
      warnings.add(warning);
    }
  }
}
