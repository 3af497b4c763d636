package dev.magritte.library.data;

import dev.magritte.runtime.Realm;
import dev.magritte.runtime.call.DirectCall;
import dev.magritte.runtime.call.JavaObjects;
import dev.magritte.runtime.call.Provider;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes {@code field} with a constant name a direct call of a host's getter. */
final class DirectField implements DirectCall.Maker {
  @Override
  public @Nullable DirectCall direct(Realm realm, List<DirectCall.Argument> arguments) {
    JavaObjects.Member property =
        arguments.get(0).constant() instanceof String name
            ? Provider.of(realm).javaObjects().propertyOf(arguments.get(1).type(), name)
            : null;
    DirectCall read = property == null ? null : property.direct(realm, arguments.subList(1, 2));
    if (read == null) {
      return null;
    }
    MethodHandle handle = MethodHandles.dropArguments(read.handle(), 0, Object.class);
    return new DirectCall(handle, Arrays.asList(null, read.conversions().get(0)), read.host());
  }
}
