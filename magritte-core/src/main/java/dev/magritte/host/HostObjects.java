package dev.magritte.host;

import dev.magritte.common.MemberPolicy;
import dev.magritte.runtime.Command;
import dev.magritte.runtime.JavaObjects;
import dev.magritte.runtime.Names;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Readings;
import dev.magritte.runtime.Realm;
import dev.magritte.value.Crash;
import dev.magritte.value.Environment;
import dev.magritte.value.Nil;
import dev.magritte.value.Opaque;
import dev.magritte.value.Values;
import dev.magritte.value.Vector;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.IdentityHashMap;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** Lets scripts use the members of Java objects, as far as one policy allows. Thread-safe. */
final class HostObjects implements JavaObjects {
  private final MemberPolicy policy;

  /** The objects whose methods block, by identity, with their names. */
  private final IdentityHashMap<Object, String> blocking;

  private volatile @Nullable PerClass<Reach> reaches;

  HostObjects(MemberPolicy policy, IdentityHashMap<Object, String> blocking) {
    this.policy = policy;
    this.blocking = blocking;
  }

  static HostObjects of(Realm realm) {
    return (HostObjects) realm.host().javaObjects();
  }

  @Override
  public Object get(Proc p, Object object, String name) {
    Readings earlier = p.evaluation().readings();
    Callable<@Nullable Object> repeated = earlier == null ? null : earlier.repeat(object, name);
    Callable<@Nullable Object> read = repeated != null ? repeated : reader(object, name);
    return valueOf(name, new HostCall(name, false).now(p, read::call));
  }

  @Override
  public Object getForFormula(Readings readings, Object object, String name) throws Exception {
    return valueOf(name, readings.take(object, name, reader(object, name)));
  }

  private Callable<@Nullable Object> reader(Object object, String name) {
    Shape shape = shape(object, name);
    Method getter = shape.getter(name);
    if (getter != null) {
      return () -> getter.invoke(object);
    }
    Field field = shape.field(name);
    if (field != null) {
      return () -> field.get(object);
    } else if (shape.method(name) != null) {
      throw new Crash(
          "'"
              + name
              + "' is a method of "
              + shown(object)
              + "; to call it, put it at the head of a command");
    }
    throw missing(object, shape, name);
  }

  private Object valueOf(String name, @Nullable Object result) {
    Object value = Returns.unwrap(result);
    checkResult(name, value);
    return Values.fromJava(value);
  }

  @Override
  public void set(Proc p, Object object, String name, Object value) {
    Shape shape = shape(object, name);
    Overloads setter = shape.setter(name);
    Field field = shape.field(name);
    Object[] args = {value};
    checkArguments(name, args);
    HostCall call = new HostCall(name, false);
    if (setter != null) {
      Overloads.Bound bound = setter.bind(p.realm(), name, args);
      call.now(p, () -> bound.invoke(object));
    } else if (field != null && !Modifier.isFinal(field.getModifiers()) && !shape.isDenied(name)) {
      Object converted =
          Conversions.labelled(p.realm(), value, shape.typeOf(field), name, "new value");
      call.now(
          p,
          () -> {
            field.set(object, converted);
            return null;
          });
    } else if (shape.isReadable(name) && !shape.isDenied(name)) {
      throw new Crash("'" + name + "' of " + shown(object) + " is read-only");
    } else {
      throw missing(object, shape, name);
    }
  }

  @Override
  public Object method(Proc p, Object object, String name) {
    Overloads overloads = shape(object, name).method(name);
    if (overloads == null) {
      return get(p, object, name);
    }
    return new MethodCommand(
        new HostCall(name, blockingName(object) != null), object, overloads, this);
  }

  @Override
  public @Nullable Command asCommand(Object object) {
    if (isScripts(object) || object instanceof String || object instanceof Number) {
      return null;
    }
    Reach reach = reach(object.getClass());
    if (reach.function == null) {
      return null;
    }
    String name = blockingName(object);
    HostCall call = new HostCall(name != null ? name : reach.functionName, name != null);
    return new MethodCommand(call, object, reach.function, null);
  }

  boolean hides(Class<?> type) {
    return reach(type).hidden;
  }

  boolean hasMethod(Object object, String name) {
    return !hides(object.getClass()) && reach(object.getClass()).shape().method(name) != null;
  }

  void checkArguments(String member, Object[] args) {
    for (Object arg : args) {
      if (isHidden(arg)) {
        throw new Crash("the host does not allow passing " + shown(arg) + " to '" + member + "'");
      }
    }
  }

  void checkResult(String member, @Nullable Object result) {
    if (result != null && isHidden(result)) {
      throw new Crash("the host does not allow '" + member + "' to return " + shown(result));
    }
  }

  private boolean isHidden(Object value) {
    return !(value instanceof String || value instanceof Long || isScripts(value))
        && hides(value.getClass());
  }

  private static boolean isScripts(Object value) {
    return value instanceof Vector
        || value instanceof Environment
        || value == Nil.NIL
        || value instanceof Opaque;
  }

  private @Nullable String blockingName(Object object) {
    return blocking.isEmpty() ? null : blocking.get(object);
  }

  private Shape shape(Object object, String name) {
    if (isScripts(object)) {
      throw new Crash(Values.describe(object) + " has no member '" + name + "'");
    }
    Reach reach = reach(object.getClass());
    if (reach.hidden) {
      throw denied(object, name);
    }
    return reach.shape();
  }

  private Reach reach(Class<?> type) {
    PerClass<Reach> known = reaches;
    if (known == null) {
      known = policy.equals(MemberPolicy.defaults()) ? ByDefault.REACHES : newReaches(policy);
      reaches = known;
    }
    return known.get(type);
  }

  private static PerClass<Reach> newReaches(MemberPolicy policy) {
    return new PerClass<>(type -> new Reach(type, policy));
  }

  private static Crash missing(Object object, Shape shape, String name) {
    if (shape.isDenied(name)) {
      return denied(object, name);
    }
    return new Crash(
        shown(object) + " has no member '" + name + "'" + Names.suggestion(name, shape.names()));
  }

  private static Crash denied(Object object, String name) {
    return new Crash("the host does not allow '" + name + "' on " + shown(object));
  }

  private static String shown(Object object) {
    return Values.isHostObject(object)
        ? "a " + object.getClass().getName()
        : Values.describe(object);
  }

  /** Most engines have the default policy, and so share what is known of each class. */
  private static final class ByDefault {
    static final PerClass<Reach> REACHES = newReaches(MemberPolicy.defaults());
  }
}
