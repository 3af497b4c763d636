package dev.magritte.runtime;

import dev.magritte.common.MagritteException;
import java.util.List;
import java.util.function.Supplier;

/**
 * What an evaluation that ran to its end has left.
 *
 * @param home gives the realm, which a formula has run without
 * @param values the script values that it output, unless they went to a sink
 * @param exitCode the argument of {@code exit}; otherwise 0 after a success and 1 after a failure
 */
public record Outcome(
    Supplier<Realm> home, List<Object> values, Status status, int exitCode, boolean exited) {
  /** Returns the outcome of an evaluation whose main process has ended, or throws its failure. */
  public static Outcome of(Evaluation evaluation, List<Object> values) {
    MagritteException failure = evaluation.failure();
    if (failure != null) {
      throw failure;
    }
    Integer code = evaluation.exitCode();
    if (code != null) {
      Status status = code == 0 ? Status.OK : Status.FAILED;
      return new Outcome(evaluation.realm, values, status, code, true);
    }
    return of(evaluation.realm, values, evaluation.status());
  }

  /** Returns the outcome of a script that did not exit. */
  public static Outcome of(Supplier<Realm> home, List<Object> values, Status status) {
    return new Outcome(home, values, status, status.isSuccess() ? 0 : 1, false);
  }

  public Realm realm() {
    return home.get();
  }
}
