package dev.magritte.host;

import dev.magritte.runtime.Command;
import dev.magritte.runtime.JavaObjects;
import dev.magritte.runtime.Proc;
import dev.magritte.value.Crash;
import dev.magritte.value.Printer;
import org.jspecify.annotations.Nullable;

/** Treats every Java object as opaque. */
public final class HostObjects implements JavaObjects {
  static HostObjects of(dev.magritte.runtime.Realm realm) {
    return (HostObjects) realm.host().javaObjects();
  }

  boolean hides(Class<?> type) {
    return dev.magritte.common.MemberPolicy.defaults().hides(type);
  }

  boolean hasMethod(Object object, String name) {
    return false;
  }

  @Override
  public Object get(Proc p, Object object, String name) {
    throw new Crash(Printer.brief(object) + " has no member '" + name + "'");
  }

  @Override
  public void set(Proc p, Object object, String name, Object value) {
    get(p, object, name);
  }

  @Override
  public Object method(Proc p, Object object, String name) {
    return get(p, object, name);
  }

  @Override
  public @Nullable Command asCommand(Object object) {
    return null;
  }
}
