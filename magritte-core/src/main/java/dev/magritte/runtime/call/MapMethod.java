package dev.magritte.runtime.call;

import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Realm;
import dev.magritte.value.HostKeys;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A method of the host's maps at the head of a command. A key of the same name comes first. */
record MapMethod(String name, JavaObjects.Member method) implements JavaObjects.Member {
  @Override
  public Object get(Proc p, Object map) {
    return HostKeys.hasKey((Map<?, ?>) map, name)
        ? Objects.requireNonNull(Members.find(p, map, name, true))
        : method.get(p, map);
  }

  @Override
  public boolean isMethod() {
    return true;
  }

  @Override
  public @Nullable DirectCall direct(Realm realm, List<DirectCall.Argument> arguments) {
    DirectCall direct = method.direct(realm, arguments);
    MethodHandle check = DirectCall.handleOf(MethodHandles.lookup(), MapMethod.class, "withoutKey");
    return direct == null ? null : direct.checkedBy(check.bindTo(name));
  }

  static void withoutKey(String name, Object map) {
    if (HostKeys.hasKey((Map<?, ?>) map, name)) {
      throw new IllegalArgumentException();
    }
  }
}
