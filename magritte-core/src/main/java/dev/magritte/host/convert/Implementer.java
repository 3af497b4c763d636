package dev.magritte.host.convert;

import dev.magritte.host.reflect.JavaType;
import dev.magritte.runtime.Realm;
import org.jspecify.annotations.Nullable;

/** A host that makes objects from a script's values: interfaces, and the types it was taught. */
public interface Implementer {
  /** Returns null if no such value makes such a type. */
  @Nullable Object implement(Realm realm, Object value, JavaType type);
}
