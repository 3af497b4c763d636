package dev.magritte.runtime;

import dev.magritte.common.MagritteException;
import java.util.List;

/**
 * What an evaluation that ran to its end has left.
 *
 * @param values the script values that it output, unless they went to a sink
 * @param exitCode the argument of {@code exit}; otherwise 0 after a success and 1 after a failure
 */
public record Outcome(
    Realm realm, List<Object> values, Status status, int exitCode, boolean exited) {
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
    Status status = evaluation.status();
    return new Outcome(evaluation.realm, values, status, status.isSuccess() ? 0 : 1, false);
  }
}
