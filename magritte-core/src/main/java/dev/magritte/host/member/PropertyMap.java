package dev.magritte.host.member;

import dev.magritte.host.call.HostCall;
import dev.magritte.value.Values;
import java.util.AbstractMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The properties of a record or a bean. A getter runs only when its value is asked for. */
final class PropertyMap extends AbstractMap<String, @Nullable Object> {
  private final Object object;
  private final ClassAccess access;
  private final HostObjects objects;

  PropertyMap(Object object, ClassAccess access, HostObjects objects) {
    this.object = object;
    this.access = access;
    this.objects = objects;
  }

  @Override
  public boolean containsKey(@Nullable Object key) {
    return key instanceof String name && access.members().get(name).isReadable();
  }

  @Override
  public @Nullable Object get(@Nullable Object key) {
    if (!(key instanceof String name) || !containsKey(name)) {
      return null;
    }
    Object result = HostCall.inPlace(name, () -> access.members().get(name).read(object));
    return Values.toJava(objects.valueOf(name, result));
  }

  @Override
  public int size() {
    return keySet().size();
  }

  @Override
  public Set<String> keySet() {
    return access.dataKeys();
  }

  @Override
  public Set<Map.Entry<String, @Nullable Object>> entrySet() {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    for (String key : keySet()) {
      values.put(key, get(key));
    }
    return values.entrySet();
  }
}
