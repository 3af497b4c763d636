package dev.magritte.host;

import dev.magritte.runtime.Command;
import dev.magritte.runtime.Proc;
import java.lang.reflect.InvocationTargetException;
import org.jspecify.annotations.Nullable;

/** A command that calls Java methods: annotated ones, a functional object's, or members. */
final class MethodCommand implements Command {
  /** In place of a result: the lambda has not run, and more of its parameter types are known. */
  private static final Object TRY_AGAIN = new Object();

  private final HostCall call;
  private final @Nullable Object receiver;
  private final Overloads overloads;

  /** What checks a member's arguments and result. What the host has registered needs no check. */
  private final @Nullable HostObjects guard;

  MethodCommand(
      HostCall call, @Nullable Object receiver, Overloads overloads, @Nullable HostObjects guard) {
    this.call = call;
    this.receiver = receiver;
    this.overloads = overloads;
    this.guard = guard;
  }

  @Override
  public String name() {
    return call.name();
  }

  @Override
  public void call(Proc p, Object[] args) {
    checkCount(args.length, overloads.least, overloads.most);
    if (guard != null) {
      guard.checkArguments(name(), args);
      MemberLimits.before(receiver, name(), args);
    }
    Overloads.Bound bound = overloads.bind(p.realm(), name(), args);
    Signature signature = bound.signature();
    if (guard != null) {
      ErasedKeys.adapt(receiver, bound, p.limits());
    }
    HostCall chosen = signature.blocking ? new HostCall(name(), true) : call;
    chosen.start(
        p,
        () -> invoke(bound),
        (caller, result) -> {
          if (result == TRY_AGAIN) {
            call(caller, args);
            return;
          }
          if (guard != null) {
            guard.checkResult(name(), Returns.unwrap(result));
            MemberLimits.after(caller.limits(), receiver, signature.method.getName(), result);
          }
          signature.returns.deliver(caller, chosen, result);
        });
  }

  private @Nullable Object invoke(Overloads.Bound bound) throws ReflectiveOperationException {
    try {
      return bound.invoke(receiver);
    } catch (InvocationTargetException | IllegalArgumentException thrown) {
      if (receiver != null
          && receiver.getClass().isHidden()
          && LambdaCasts.refused(thrown)
          && bound.signature().learnFrom(receiver, bound.args())) {
        return TRY_AGAIN;
      }
      throw thrown;
    }
  }

  @Override
  public String toString() {
    return label();
  }
}
