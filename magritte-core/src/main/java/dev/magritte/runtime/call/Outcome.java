package dev.magritte.runtime.call;

import dev.magritte.common.MagritteException;
import dev.magritte.runtime.Evaluation;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.Status;
import java.util.List;

/**
 * What an evaluation that ran to its end has left.
 *
 * @param values the script values that it output, unless they went to a sink
 * @param exitCode the argument of {@code exit}; otherwise 0 after a success and 1 after a failure
 */
public record Outcome(
    Realm realm, List<Object> values, Status status, int exitCode, boolean exited) {
  /** Runs a file's top level on this thread, with the console's input and output. */
  public static Outcome ofScript(Realm realm, Command topLevel) {
    return EntryCall.run(realm, topLevel, Callee.NO_ARGUMENTS, true);
  }

  /** Calls a function on this thread, with no input, and keeps all that it outputs. */
  public static Outcome ofCall(Realm realm, Object callee, Object[] args) {
    return EntryCall.run(realm, callee, args, false);
  }

  /** Returns the outcome of an evaluation whose main process has ended, or throws its failure. */
  public static Outcome of(Evaluation evaluation, List<Object> values) {
    MagritteException failure = evaluation.failure();
    if (failure != null) {
      throw failure;
    }
    Integer code = evaluation.exitCode();
    if (code != null) {
      Status status = code == 0 ? Status.OK : Status.FAILED;
      return new Outcome(evaluation.realm(), values, status, code, true);
    }
    return of(evaluation.realm(), values, evaluation.status());
  }

  /** Returns the outcome of a script that did not exit. */
  public static Outcome of(Realm realm, List<Object> values, Status status) {
    return new Outcome(realm, values, status, status.isSuccess() ? 0 : 1, false);
  }
}
