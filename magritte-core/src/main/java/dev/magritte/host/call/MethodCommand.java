package dev.magritte.host.call;

import dev.magritte.runtime.Proc;
import dev.magritte.runtime.call.AbstractCommand;
import dev.magritte.runtime.call.Usage;
import java.lang.reflect.InvocationTargetException;
import org.jspecify.annotations.Nullable;

/** A command that calls Java methods: annotated ones, a functional object's, or members. */
public class MethodCommand extends AbstractCommand {
  /** In place of a result: the lambda has not run, and more of its parameter types are known. */
  private static final Object TRY_AGAIN = new Object();

  protected final HostCall call;
  protected final Object receiver;
  protected final Overloads overloads;

  public MethodCommand(HostCall call, Object receiver, Overloads overloads) {
    super(new Usage(call.name(), overloads.least, overloads.most));
    this.call = call;
    this.receiver = receiver;
    this.overloads = overloads;
  }

  @Override
  public Object callAll(Proc p, long state, Object[] args) {
    usage().check(args.length);
    Overloads.Bound bound = bind(p, args);
    Signature signature = bound.signature();
    HostCall chosen = blocks(signature) ? new HostCall(call.name(), true) : call;
    Object known = resultWithoutCall(p, bound);
    if (known != null) {
      return signature.returns.deliver(chosen, known);
    }
    return chosen.call(
        p,
        () -> invoke(bound),
        (caller, result) -> {
          if (result == TRY_AGAIN) {
            return callAll(caller, state, args);
          } else if (receiver.getClass().isHidden() && !signature.isVarArgs) {
            signature.noteTaken(args);
          }
          checkResult(caller, signature, result);
          return signature.returns.deliver(chosen, result);
        });
  }

  /** Chooses an overload and converts the arguments for it. */
  protected Overloads.Bound bind(Proc p, Object[] args) {
    return overloads.bind(p.realm(), call.name(), args);
  }

  protected boolean blocks(Signature signature) {
    return signature.blocking;
  }

  /** Returns what the method would, if it is better not called, and otherwise null. */
  protected @Nullable Object resultWithoutCall(Proc p, Overloads.Bound bound) {
    return null;
  }

  /** Crashes if the script may not have this result. What the host has registered always may. */
  protected void checkResult(Proc p, Signature signature, @Nullable Object result) {}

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
}
