package dev.magritte.host.member;

import dev.magritte.common.MemberPolicy;
import dev.magritte.diagnostics.Spelling;
import dev.magritte.host.call.HostCall;
import dev.magritte.host.call.MethodCommand;
import dev.magritte.host.call.Overloads;
import dev.magritte.host.call.Returns;
import dev.magritte.host.call.Signature;
import dev.magritte.host.convert.Conversions;
import dev.magritte.host.reflect.PerClass;
import dev.magritte.host.reflect.PublicMethods;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.call.Callee;
import dev.magritte.runtime.call.Command;
import dev.magritte.runtime.call.DirectCall;
import dev.magritte.runtime.call.JavaObjects;
import dev.magritte.runtime.call.Members;
import dev.magritte.runtime.call.Provider;
import dev.magritte.value.Crash;
import dev.magritte.value.Environment;
import dev.magritte.value.Environments;
import dev.magritte.value.HostTypes;
import dev.magritte.value.Nil;
import dev.magritte.value.Numerals;
import dev.magritte.value.Opaque;
import dev.magritte.value.Printer;
import dev.magritte.value.Values;
import dev.magritte.value.Vector;
import dev.magritte.value.Vectors;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lets scripts use the members of Java objects, as far as one policy allows. Thread-safe. */
public final class HostObjects implements JavaObjects, HostTypes {
  private final MemberPolicy policy;
  final List<TypeAdapter<?>> adapters;

  /** The objects whose methods block, by identity, with their names. */
  private final IdentityHashMap<Object, String> blocking;

  private volatile @Nullable PerClass<ClassAccess> byClass;

  /** Takes the adapters with the one that wins first. */
  public HostObjects(
      MemberPolicy policy,
      IdentityHashMap<Object, String> blocking,
      List<TypeAdapter<?>> adapters) {
    this.adapters = adapters;
    this.policy = policy;
    this.blocking = blocking;
  }

  public static HostObjects of(Realm realm) {
    return (HostObjects) Provider.of(realm).javaObjects();
  }

  @Override
  public Member find(Object object, String name, boolean atHead) {
    TypeAdapter<?> adapter = adapterOf(object);
    return adapter == null
        ? javaMember(object, name, atHead)
        : (p, receiver) -> adaptedMember(p, receiver, adapter.toScript(receiver), name, atHead);
  }

  /** As on a map, the keys and indexes of the data come before the object's own members. */
  private Object adaptedMember(Proc p, Object object, Object data, String name, boolean atHead) {
    if (isKeyed(data, name)) {
      Object value = partOf(p, data, name);
      if (value != null) {
        return value;
      } else if (!atHead && !isOwnMember(object, name)) {
        String part = Vectors.is(data) ? "index " + name : "key '" + name + "'";
        throw new Crash("no " + part + " in " + Printer.brief(data));
      }
    }
    return javaMember(object, name, atHead).get(p, object);
  }

  @Override
  public boolean lacks(Proc p, Object object, String name) {
    TypeAdapter<?> adapter = adapterOf(object);
    if (adapter == null || isOwnMember(object, name)) {
      return false;
    }
    Object data = adapter.toScript(object);
    return data == Nil.NIL || (isKeyed(data, name) && partOf(p, data, name) == null);
  }

  private static boolean isKeyed(Object data, String name) {
    return Environments.is(data) || (Vectors.is(data) && Numerals.spellsNumber(name));
  }

  private static @Nullable Object partOf(Proc p, Object data, String name) {
    return Vectors.is(data) ? Members.find(p, data, name, false) : Environments.find(data, name);
  }

  private boolean isOwnMember(Object object, String name) {
    return meansMethod(object, name, false) || hasProperty(object, name);
  }

  private Member javaMember(Object object, String name, boolean atHead) {
    ClassMembers members = members(object, name);
    ClassMembers.Named named = members.get(name);
    Overloads overloads = atHead || !named.isReadable() ? named.methods() : null;
    if (overloads != null) {
      return new JavaMethod(this, name, overloads);
    } else if (!named.isReadable()) {
      throw missing(object, members, name);
    }
    return new JavaProperty(this, name, named, atHead && named.isTruth());
  }

  @Override
  public Member property(Object object, String name) {
    if (!hasProperty(object, name) && hasMethod(object, name)) {
      throw notData(object, name);
    }
    return find(object, name, false);
  }

  @Override
  public @Nullable Member propertyOf(Class<?> type, String name) {
    ClassMembers.Named named = beanMember(type, name);
    return named != null && named.isReadable() && !access(type).dataKeys().isEmpty()
        ? new JavaProperty(this, name, named, false)
        : null;
  }

  private ClassMembers.@Nullable Named beanMember(Class<?> type, String name) {
    // The JDK's own classes, and those that extend its containers, may count as data instead.
    boolean isBean =
        !PublicMethods.isJdks(type)
            && !isScripts(type)
            && Stream.of(Map.class, Iterable.class, Number.class, WithOwnMembers.class)
                .noneMatch(other -> other.isAssignableFrom(type))
            && !adapts(type);
    return isBean && !hides(type) ? access(type).members().get(name) : null;
  }

  @Override
  public @Nullable DirectCall directSet(String name, List<DirectCall.Argument> arguments) {
    ClassMembers.Named named = beanMember(arguments.get(0).type(), name);
    Overloads setters = named == null ? null : named.setters();
    return setters == null ? null : DirectCalls.ofSetter(name, setters, arguments, this::isHidden);
  }

  @Override
  public @Nullable DirectCall directCall(List<DirectCall.Argument> arguments) {
    Class<?> type = arguments.get(0).type();
    return mayBlock(type) ? null : DirectCalls.ofFunction(access(type), arguments);
  }

  static Crash notData(Object object, String method) {
    return new Crash(
        "'%s' is a method of %s; to call it, put it at the head of a command"
            .formatted(method, shown(object)));
  }

  @Override
  public boolean meansMethod(Object map, String name, boolean atHead) {
    Overloads overloads = hides(map.getClass()) ? null : members(map, name).get(name).methods();
    Signature bare = overloads == null ? null : overloads.withoutParameters();
    return overloads != null && (atHead || bare == null || bare.returns == Returns.TEST);
  }

  private boolean hasProperty(Object object, String name) {
    return !hides(object.getClass()) && members(object, name).get(name).isReadable();
  }

  @Override
  public Object adapt(Object object) {
    if (object instanceof BoundMethod method) {
      method.refuseAsData();
    }
    TypeAdapter<?> adapter = adapterOf(object);
    return adapter == null ? object : adapter.toScript(object);
  }

  @Override
  public boolean adapts(Class<?> type) {
    return adapters.stream().anyMatch(adapter -> adapter.type().isAssignableFrom(type));
  }

  /** Returns what an adapter makes of a script's value, or null if none makes that type. */
  public @Nullable Object make(Class<?> type, Object value) {
    for (TypeAdapter<?> adapter : adapters) {
      if (adapter.type().isAssignableFrom(type)) {
        Object made = adapter.fromScript(value);
        return type.isInstance(made) ? made : null;
      }
    }
    return null;
  }

  private @Nullable TypeAdapter<?> adapterOf(Object object) {
    for (int i = 0; i < adapters.size(); i++) {
      if (adapters.get(i).type().isInstance(object) && Values.isHostObject(object)) {
        return adapters.get(i);
      }
    }
    return null;
  }

  @Override
  public @Nullable Map<String, @Nullable Object> properties(Object object) {
    ClassAccess access = access(object.getClass());
    return access.dataKeys().isEmpty() ? null : new PropertyMap(object, access, this);
  }

  /** Returns the script's value for what a property holds. */
  Object valueOf(String name, @Nullable Object result) {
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
    } else if (field != null && (field.getModifiers() & (Modifier.FINAL | Modifier.STATIC)) == 0) {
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
    if (isScripts(object.getClass()) || object instanceof String || object instanceof Number) {
      return null;
    }
    ClassAccess access = access(object.getClass());
    if (access.function == null) {
      return adapt(object) instanceof Boolean truth ? Callee.plainCommand(truth) : null;
    }
    String name = blockingName(object);
    HostCall call = new HostCall(name != null ? name : access.functionName, name != null);
    return new MethodCommand(call, object, access.function);
  }

  @Override
  public boolean hides(Class<?> type) {
    return access(type).hidden;
  }

  public boolean hasMethod(Object object, String name) {
    return !hides(object.getClass())
        && access(object.getClass()).members().get(name).methods() != null;
  }

  void checkPassed(String member, Object[] args) {
    for (Object arg : args) {
      if (isHidden(arg.getClass())) {
        throw new Crash("the host does not allow passing " + shown(arg) + " to '" + member + "'");
      }
    }
  }

  void checkReturned(String member, @Nullable Object result) {
    if (result != null && isHidden(result.getClass())) {
      throw new Crash("the host does not allow '" + member + "' to return " + shown(result));
    }
  }

  boolean isHidden(Class<?> type) {
    return !(type == String.class || type == Long.class || isScripts(type)) && hides(type);
  }

  private static boolean isScripts(Class<?> type) {
    return type == Vector.class
        || type == Environment.class
        || type == Nil.class
        || Opaque.class.isAssignableFrom(type);
  }

  /** Tells whether the methods of some object of this class block. */
  boolean mayBlock(Class<?> type) {
    return blocking.keySet().stream().anyMatch(type::isInstance);
  }

  @Nullable String blockingName(Object object) {
    return blocking.isEmpty() ? null : blocking.get(object);
  }

  private ClassMembers members(Object object, String name) {
    if (object instanceof OfferedClass offered) {
      return offered.members();
    } else if (isScripts(object.getClass())) {
      throw new Crash(Values.describe(object) + " has no member '" + name + "'");
    }
    ClassAccess access = access(object.getClass());
    if (access.hidden) {
      throw denied(object, name);
    }
    return access.members();
  }

  ClassAccess access(Class<?> type) {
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
        shown(object)
            + " has no member '"
            + name
            + "'"
            + Spelling.suggestion(name, members.names()));
  }

  private static Crash denied(Object object, String name) {
    return new Crash("the host does not allow '" + name + "' on " + shown(object));
  }

  private static String shown(Object object) {
    if (object instanceof OfferedClass offered) {
      return "the class " + offered.name();
    }
    return Values.isHostObject(object)
        ? "a " + object.getClass().getName()
        : Values.describe(object);
  }

  /** Most engines have the default policy, and so share what is known of each class. */
  private static final class ByDefault {
    static final PerClass<ClassAccess> BY_CLASS = newCache(MemberPolicy.defaults());
  }
}
