package dev.magritte.host.member;

import dev.magritte.common.MemberPolicy;
import dev.magritte.diagnostics.Spelling;
import dev.magritte.host.call.HostCall;
import dev.magritte.host.call.MethodCommand;
import dev.magritte.host.call.Overloads;
import dev.magritte.host.call.Returns;
import dev.magritte.host.convert.Conversions;
import dev.magritte.host.reflect.PerClass;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.call.Command;
import dev.magritte.runtime.call.JavaObjects;
import dev.magritte.runtime.call.Provider;
import dev.magritte.value.Crash;
import dev.magritte.value.Environment;
import dev.magritte.value.Nil;
import dev.magritte.value.Opaque;
import dev.magritte.value.Values;
import dev.magritte.value.Vector;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/** Lets scripts use the members of Java objects, as far as one policy allows. Thread-safe. */
public final class HostObjects implements JavaObjects {
  private final MemberPolicy policy;

  /** The objects whose methods block, by identity, with their names. */
  private final IdentityHashMap<Object, String> blocking;

  private volatile @Nullable PerClass<ClassAccess> byClass;

  public HostObjects(MemberPolicy policy, IdentityHashMap<Object, String> blocking) {
    this.policy = policy;
    this.blocking = blocking;
  }

  public static HostObjects of(Realm realm) {
    return (HostObjects) Provider.of(realm).javaObjects();
  }

  @Override
  public Member find(Object object, String name, boolean atHead) {
    ClassMembers members = members(object, name);
    Overloads overloads = members.get(name).methods();
    if (atHead && overloads != null) {
      return (p, receiver) ->
          new BoundMethod(new HostCall(name, blockingName(receiver) != null), receiver, overloads, this);
    }
    HostCall call = new HostCall(name, false);
    HostCall.Then valueOf = (p, result) -> valueOf(name, result);
    Method getter = members.get(name).getter;
    Field field = members.get(name).field;
    if (getter != null) {
      return (p, receiver) -> call.call(p, () -> getter.invoke(receiver), valueOf);
    } else if (field != null) {
      return (p, receiver) -> call.call(p, () -> field.get(receiver), valueOf);
    } else if (overloads != null) {
      throw new Crash(
          "'%s' is a method of %s; to call it, put it at the head of a command"
              .formatted(name, shown(object)));
    }
    throw missing(object, members, name);
  }

  private Object valueOf(String name, @Nullable Object result) {
    Object value = Returns.unwrap(result);
    checkReturned(name, value);
    return Values.fromJava(value);
  }

  @Override
  public Object set(Proc p, Object object, String name, Object value) {
    ClassMembers members = members(object, name);
    Overloads setter = members.get(name).setters();
    Field field = members.get(name).field;
    Object[] args = {value};
    checkPassed(name, args);
    HostCall.Body write;
    if (setter != null) {
      Overloads.Bound bound = setter.bind(p.realm(), name, args);
      write = () -> bound.invoke(object);
    } else if (members.get(name).isDenied || !members.get(name).isReadable()) {
      throw missing(object, members, name);
    } else if (field != null && !Modifier.isFinal(field.getModifiers())) {
      Object converted =
          Conversions.labelled(p.realm(), value, members.typeOf(field), name, "new value");
      write =
          () -> {
            field.set(object, converted);
            return null;
          };
    } else {
      throw new Crash("'" + name + "' of " + shown(object) + " is read-only");
    }
    return new HostCall(name, false).call(p, write, (unused, nothing) -> Status.OK);
  }

  @Override
  public @Nullable Command asCommand(Object object) {
    if (isScriptValue(object) || object instanceof String || object instanceof Number) {
      return null;
    }
    ClassAccess access = access(object.getClass());
    if (access.function == null) {
      return null;
    }
    String name = blockingName(object);
    HostCall call = new HostCall(name != null ? name : access.functionName, name != null);
    return new MethodCommand(call, object, access.function);
  }

  public boolean hides(Class<?> type) {
    return access(type).hidden;
  }

  public boolean hasMethod(Object object, String name) {
    return !hides(object.getClass()) && access(object.getClass()).members().get(name).methods() != null;
  }

  void checkPassed(String member, Object[] args) {
    for (Object arg : args) {
      if (isHidden(arg)) {
        throw new Crash("the host does not allow passing " + shown(arg) + " to '" + member + "'");
      }
    }
  }

  void checkReturned(String member, @Nullable Object result) {
    if (result != null && isHidden(result)) {
      throw new Crash("the host does not allow '" + member + "' to return " + shown(result));
    }
  }

  private boolean isHidden(Object value) {
    return !(value instanceof String || value instanceof Long || isScriptValue(value))
        && hides(value.getClass());
  }

  private static boolean isScriptValue(Object value) {
    return value instanceof Vector
        || value instanceof Environment
        || value == Nil.NIL
        || value instanceof Opaque;
  }

  private @Nullable String blockingName(Object object) {
    return blocking.isEmpty() ? null : blocking.get(object);
  }

  private ClassMembers members(Object object, String name) {
    if (isScriptValue(object)) {
      throw new Crash(Values.describe(object) + " has no member '" + name + "'");
    }
    ClassAccess access = access(object.getClass());
    if (access.hidden) {
      throw denied(object, name);
    }
    return access.members();
  }

  private ClassAccess access(Class<?> type) {
    PerClass<ClassAccess> known = byClass;
    if (known == null) {
      known = policy.equals(MemberPolicy.defaults()) ? ByDefault.BY_CLASS : newCache(policy);
      byClass = known;
    }
    return known.get(type);
  }

  private static PerClass<ClassAccess> newCache(MemberPolicy policy) {
    return new PerClass<>(type -> new ClassAccess(type, policy));
  }

  private static Crash missing(Object object, ClassMembers members, String name) {
    if (members.get(name).isDenied) {
      return denied(object, name);
    }
    return new Crash(
        shown(object) + " has no member '" + name + "'" + Spelling.suggestion(name, members.names()));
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
    static final PerClass<ClassAccess> BY_CLASS = newCache(MemberPolicy.defaults());
  }
}
