package dev.magritte.runtime.call;

import dev.magritte.common.MagritteException;
import dev.magritte.runtime.Evaluation;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.channel.NullChannel;
import dev.magritte.runtime.channel.StandardOutput;
import java.util.List;

/**
 * What an evaluation that ran to its end has left.
 *
 * @param values the script values that it output, unless they went to a sink
 * @param exitCode the argument of {@code exit}; otherwise 0 after a success and 1 after a failure
 */
public record Outcome(
    Realm realm, List<Object> values, Status status, int exitCode, boolean exited) {
  /** Runs {@code body} on this thread as a main process with the console's input and output. */
  public static Outcome ofScript(Realm realm, Frame body) {
    return run(realm, body, false);
  }

  /** Calls a function on this thread, with no input, and keeps all that it outputs. */
  public static Outcome ofCall(Realm realm, Object callee, Object[] args) {
    return run(realm, new Callee(callee).asFrame(args), true);
  }

  private static Outcome run(Realm realm, Frame body, boolean isCall) {
    if (!realm.scheduler().tryLockToRun()) {
      String reason = "the script was cancelled: its thread was interrupted";
      throw new MagritteException(MagritteException.Kind.CANCELLED, reason, null);
    }
    try {
      Evaluation evaluation = new Evaluation(realm);
      StandardOutput output = new StandardOutput(evaluation, isCall);
      evaluation.start(body, isCall ? NullChannel.EMPTY_INPUT.make(realm) : realm.input(), output);
      evaluation.run();
      return of(evaluation, output.values());
    } finally {
      realm.scheduler().unlock();
    }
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
