package dev.magritte.host.call;

import dev.magritte.common.Limits;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.call.Command;
import dev.magritte.runtime.call.Usage;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** A command that calls Java methods: annotated ones, a functional object's, or members. */
public final class MethodCommand implements Command {
  /** In place of a result: the lambda has not run, and more of its parameter types are known. */
  private static final Object TRY_AGAIN = new Object();

  /** Holds the call of a member to the policy and the limits. Each method may crash. */
  public interface Guard {
    void checkArguments(Object receiver, String member, Object[] args);

    /** May change the converted arguments in place. */
    void adapt(Object receiver, Overloads.Bound call, Limits limits);

    void checkResult(
        Object receiver, String member, Method method, @Nullable Object result, Limits limits);
  }

  private final HostCall call;
  private final Object receiver;
  private final Overloads overloads;

  /** Null for what the host has registered, which needs no check. */
  private final @Nullable Guard guard;

  public MethodCommand(HostCall call, Object receiver, Overloads overloads, @Nullable Guard guard) {
    this.call = call;
    this.receiver = receiver;
    this.overloads = overloads;
    this.guard = guard;
  }

  @Override
  public Usage usage() {
    return new Usage(call.name(), overloads.least, overloads.most);
  }

  @Override
  public Object callAll(Proc p, long state, Object[] args) {
    usage().check(args.length);
    if (guard != null) {
      guard.checkArguments(receiver, call.name(), args);
    }
    Overloads.Bound bound = overloads.bind(p.realm(), call.name(), args);
    Signature signature = bound.signature();
    if (guard != null) {
      guard.adapt(receiver, bound, p.limits());
    }
    HostCall chosen = signature.blocking ? new HostCall(call.name(), true) : call;
    return chosen.call(
        p,
        () -> invoke(bound),
        (caller, result) -> {
          if (result == TRY_AGAIN) {
            return callAll(caller, state, args);
          } else if (guard != null) {
            guard.checkResult(receiver, call.name(), signature.method, result, caller.limits());
          }
          return signature.returns.deliver(chosen, result);
        });
  }

  private @Nullable Object invoke(Overloads.Bound bound) throws ReflectiveOperationException {
    try {
      return bound.invoke(receiver);
    } catch (InvocationTargetException | IllegalArgumentException thrown) {
      if (receiver.getClass().isHidden()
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
