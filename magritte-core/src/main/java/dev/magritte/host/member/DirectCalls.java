package dev.magritte.host.member;

import dev.magritte.host.call.DirectHostCall;
import dev.magritte.host.call.HostCall;
import dev.magritte.host.call.Overloads;
import dev.magritte.host.call.Signature;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.call.DirectCall;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Makes the direct calls of setters and of functional objects. The object is the first argument.
 */
final class DirectCalls {
  private DirectCalls() {}

  static @Nullable DirectCall ofSetter(
      String name,
      Overloads setters,
      List<DirectCall.Argument> arguments,
      Predicate<Class<?>> isHidden) {
    Signature setter = setters.firstChoice(arguments.subList(1, 2));
    if (setter == null) {
      return null;
    }
    MethodHandle handle = MethodHandles.dropReturn(DirectHostCall.handleOf(setter.method));
    return new DirectHostCall(new HostCall(name, false), (p, object, result) -> Status.OK)
        .ofMethod(handle, setter, arguments, isHidden);
  }

  static @Nullable DirectCall ofFunction(ClassAccess access, List<DirectCall.Argument> arguments) {
    Class<?> type = arguments.get(0).type();
    // A number cannot be called, and a list is called as its elements.
    boolean isData = Number.class.isAssignableFrom(type) || List.class.isAssignableFrom(type);
    if (access.function == null
        || isData
        || arguments.stream().anyMatch(it -> it.type() == Object.class)) {
      return null;
    }
    List<DirectCall.Argument> given = arguments.subList(1, arguments.size());
    Signature signature = access.function.firstChoice(given);
    // A lambda's parameter types are known only for the classes that it has been given.
    if (signature == null || (type.isHidden() && !signature.hasTaken(given))) {
      return null;
    }
    HostCall call = new HostCall(access.functionName, false);
    return new DirectHostCall(call, (p, object, result) -> signature.returns.deliver(call, result))
        .ofMethod(DirectHostCall.handleOf(signature.method), signature, arguments, unused -> false);
  }
}
