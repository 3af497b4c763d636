package dev.magritte.host.convert;

import dev.magritte.host.reflect.JavaType;
import dev.magritte.runtime.Realm;
import org.jspecify.annotations.Nullable;

/** A host that can implement Java's interfaces with a script's values. */
public interface Implementer {
  /** Returns null if the value is of no kind that implements interfaces. */
  @Nullable Object implement(Realm realm, Object value, JavaType type);
}
