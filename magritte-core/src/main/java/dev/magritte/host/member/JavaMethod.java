package dev.magritte.host.member;

import dev.magritte.host.call.DirectHostCall;
import dev.magritte.host.call.HostCall;
import dev.magritte.host.call.Overloads;
import dev.magritte.host.call.Returns;
import dev.magritte.host.call.Signature;
import dev.magritte.host.reflect.JavaType;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.call.DirectCall;
import dev.magritte.runtime.call.JavaObjects;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The methods of one name, of the objects of one class. */
record JavaMethod(HostObjects objects, String name, Overloads overloads)
    implements JavaObjects.Member {
  @Override
  public Object get(Proc p, Object object) {
    HostCall call = new HostCall(name, objects.blockingName(object) != null);
    return new BoundMethod(call, object, overloads, objects);
  }

  @Override
  public boolean isMethod() {
    return true;
  }

  /** Is the call that {@link BoundMethod} makes, for methods that need nothing done beforehand. */
  @Override
  public @Nullable DirectCall direct(Realm realm, List<DirectCall.Argument> arguments) {
    Class<?> type = arguments.get(0).type();
    Signature signature = overloads.firstChoice(arguments.subList(1, arguments.size()));
    // A lambda's parameter types may have yet to be found.
    if (signature == null || type.isHidden() || objects.mayBlock(type)) {
      return null;
    }
    String method = signature.method.getName();
    MethodHandle handle = DirectHostCall.handleOf(signature.method).asFixedArity();
    if (WatchedMethods.isPlainLookup(arguments, method)) {
      handle = ErasedKeys.adapting(handle);
    } else if (!WatchedMethods.needsNoPreparation(type, signature)) {
      return null;
    }
    HostCall call = new HostCall(name, false);
    DirectHostCall.Then deliver =
        (p, receiver, result) -> {
          objects.checkReturned(name, Returns.unwrap(result));
          return signature.returns.deliver(call, result);
        };
    DirectHostCall.Then plain = new PlainResults(deliver);
    DirectHostCall.Then limited =
        (p, receiver, result) -> {
          if (receiver != null) {
            MemberLimits.after(p.limits(), receiver, method, result);
          }
          return plain.accept(p, receiver, result);
        };
    List<JavaType> parameters = new ArrayList<>(List.of(signature.parameters));
    parameters.add(0, JavaType.of(type));
    DirectCall direct =
        new DirectHostCall(call, type.getClassLoader() == null ? limited : plain)
            .of(handle, parameters, arguments, objects::isHidden);
    if (direct != null && type == String.class && WatchedMethods.isSlowOnLongText(method)) {
      direct
          .conversions()
          .set(0, DirectCall.handleOf(MethodHandles.lookup(), WatchedMethods.class, "shortText"));
    }
    return direct;
  }
}
