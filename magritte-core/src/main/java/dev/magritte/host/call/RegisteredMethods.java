package dev.magritte.host.call;

import dev.magritte.host.reflect.PlainReaders;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.call.DirectCall;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Modifier;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The annotated methods of one name, on an object that the host has given to an engine. */
public final class RegisteredMethods extends MethodCommand {
  public RegisteredMethods(HostCall call, Object receiver, Overloads overloads) {
    super(call, receiver, overloads);
  }

  public List<Signature> signatures() {
    return overloads.signatures();
  }

  @Override
  public boolean isLasting() {
    return true;
  }

  @Override
  public @Nullable DirectCall direct(Realm realm, List<DirectCall.Argument> arguments) {
    Signature signature = overloads.firstChoice(arguments);
    if (signature == null || signature.blocking) {
      return null;
    }
    MethodHandle handle = DirectHostCall.handleOf(signature.method);
    boolean isStatic = Modifier.isStatic(signature.method.getModifiers());
    DirectHostCall.Then deliver = (p, first, result) -> signature.returns.deliver(call, result);
    Class<?> owner = isStatic ? signature.method.getDeclaringClass() : receiver.getClass();
    return new DirectHostCall(call, deliver, PlainReaders.includes(owner, signature.method))
        .of(
            isStatic ? handle : handle.bindTo(receiver),
            List.of(signature.parameters),
            arguments,
            type -> false);
  }
}
