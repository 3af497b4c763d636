package dev.magritte.runtime.call;

import dev.magritte.common.MagritteException;
import dev.magritte.runtime.Channel;
import dev.magritte.runtime.DeferredEvaluation;
import dev.magritte.runtime.Evaluation;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.channel.NullChannel;
import dev.magritte.runtime.channel.StandardOutput;
import dev.magritte.value.Values;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A call from the host into a realm, which runs on the host's thread to its end. */
final class EntryCall extends DeferredEvaluation {
  private final Realm realm;
  private final Object callee;
  private final Object[] args;
  private final boolean usesConsole;
  private @Nullable Object firstOutput;

  private EntryCall(Realm realm, Object callee, Object[] args, boolean usesConsole) {
    super(realm);
    this.realm = realm;
    this.callee = callee;
    this.args = args;
    this.usesConsole = usesConsole;
  }

  /** Unless it {@code usesConsole}, the call has no input, and all its output is kept. */
  static Outcome run(Realm realm, Object callee, Object[] args, boolean usesConsole) {
    if (!realm.scheduler().tryLockToRun()) {
      String reason = "the script was cancelled: its thread was interrupted";
      throw new MagritteException(MagritteException.Kind.CANCELLED, reason, null);
    }
    try {
      if (isPossibleIn(realm)) {
        return new EntryCall(realm, callee, args, usesConsole).outcome();
      }
      Evaluation evaluation = new Evaluation(realm);
      StandardOutput output = new StandardOutput(evaluation, !usesConsole);
      evaluation.start(new Callee(callee).asFrame(args), input(realm, usesConsole), output);
      evaluation.run();
      return outcomeOf(evaluation);
    } finally {
      realm.scheduler().unlock();
    }
  }

  private static Channel input(Realm realm, boolean usesConsole) {
    return usesConsole ? realm.input() : NullChannel.EMPTY_INPUT.make(realm);
  }

  private static Outcome outcomeOf(Evaluation evaluation) {
    return Outcome.of(
        evaluation, ((StandardOutput) Objects.requireNonNull(evaluation.output())).values());
  }

  private Outcome outcome() {
    Status status = run();
    return status == null
        ? outcomeOf(evaluation())
        : Outcome.of(realm, firstOutput == null ? List.of() : List.of(firstOutput), status);
  }

  @Override
  protected Object call(Proc p) {
    return Callee.invoke(p, CallState.first(p), callee, args);
  }

  @Override
  protected void connect(Evaluation evaluation, Proc p) {
    StandardOutput output = new StandardOutput(evaluation, !usesConsole);
    if (firstOutput != null) {
      output.values().add(firstOutput);
    }
    evaluation.startDeferred(p, input(realm, usesConsole), output);
  }

  @Override
  protected boolean keep(Object value) {
    if (firstOutput != null || (usesConsole && realm.console().output() != null)) {
      return false;
    }
    Values.checkIsCalled(value);
    firstOutput = value;
    return true;
  }
}
