package dev.magritte.host.callback;

import dev.magritte.host.call.Exit;
import dev.magritte.host.convert.Composite;
import dev.magritte.host.member.HostObjects;
import dev.magritte.host.reflect.Interfaces;
import dev.magritte.host.reflect.JavaNames;
import dev.magritte.host.reflect.JavaType;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.call.Command;
import dev.magritte.runtime.call.Names;
import dev.magritte.runtime.call.Outcome;
import dev.magritte.runtime.call.Provider;
import dev.magritte.value.Crash;
import dev.magritte.value.Environment;
import dev.magritte.value.Vector;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Implements a host's interface with a script's function, environment or top level. */
public final class ScriptProxy implements InvocationHandler {
  private final Realm realm;
  private final JavaType type;
  private final Map<Type, JavaType> variables;

  /** Something callable that answers for the one abstract method, or a set of members. */
  private final Object body;

  private ScriptProxy(Realm realm, Object body, JavaType type) {
    this.realm = realm;
    this.body = body;
    this.type = type;
    this.variables = type.variables();
  }

  /** Returns null if the value is of no kind that implements interfaces. */
  public static @Nullable Object of(Realm realm, Object value, JavaType type) {
    if (Composite.isContainer(type.raw()) || type.raw().isSealed()) {
      return null;
    } else if (value instanceof Environment) {
      return implement(realm, ScriptMembers.of(realm, value), type);
    } else if (value instanceof ScriptMembers members) {
      return implement(realm, members, type);
    }
    return Interfaces.isFunctional(type.raw()) && isFunction(realm, value)
        ? make(realm, value, type)
        : null;
  }

  /** Accepts a function, a function's name, and a vector that starts with either. */
  private static boolean isFunction(Realm realm, Object value) {
    Object head = value instanceof Vector call && !call.isEmpty() ? call.at(0) : value;
    Object named =
        head instanceof String name ? Names.global(realm, realm.variables(), name) : head;
    return named instanceof Command
        || (named != null && Provider.of(realm).javaObjects().asCommand(named) != null);
  }

  private static Object implement(Realm realm, ScriptMembers members, JavaType type) {
    for (Method method : Interfaces.required(type.raw())) {
      if (!members.answers(method)) {
        throw new Crash(
            type + " needs a function named '" + JavaNames.kebab(method.getName()) + "'");
      }
    }
    return make(realm, members, type);
  }

  private static Object make(Realm realm, Object body, JavaType type) {
    Class<?> raw = type.raw();
    if (HostObjects.of(realm).hides(raw)) {
      throw new Crash("the host does not allow scripts to implement " + raw.getName());
    }
    return Proxy.newProxyInstance(
        raw.getClassLoader(), new Class<?>[] {raw}, new ScriptProxy(realm, body, type));
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, @Nullable Object @Nullable [] given)
      throws Throwable {
    @Nullable Object[] args = given == null ? new Object[0] : given;
    if (method.getDeclaringClass() == Object.class) {
      return switch (method.getName()) {
        case "equals" -> isSame(args[0]);
        case "hashCode" -> System.identityHashCode(identity());
        default -> "a script's " + type;
      };
    }
    Outcome outcome;
    if (body instanceof ScriptMembers members) {
      outcome = members.answer(method, spread(method, args));
    } else {
      outcome = method.isDefault() ? null : Callbacks.call(realm, body, spread(method, args));
    }
    if (outcome == null) {
      return inherited(proxy, method, args);
    } else if (outcome.exited()) {
      throw Exit.with(outcome.exitCode());
    }
    JavaType result = JavaType.of(method.getGenericReturnType(), variables);
    try {
      return Callbacks.result(outcome, result);
    } catch (Crash misfit) {
      String what = "the result of " + type.raw().getSimpleName() + "." + method.getName() + ": ";
      throw Callbacks.failure(what, misfit, body);
    }
  }

  /** Two conversions of one function are equal, so a listener that was added can be removed. */
  @SuppressWarnings("ReferenceEquality") // Functions and environments are their identity here.
  private boolean isSame(@Nullable Object other) {
    return other != null
        && Proxy.isProxyClass(other.getClass())
        && Proxy.getInvocationHandler(other) instanceof ScriptProxy that
        && that.identity() == identity()
        && that.type.raw() == type.raw();
  }

  private Object identity() {
    return body instanceof ScriptMembers members ? members.owner() : body;
  }

  private static @Nullable Object[] spread(Method method, @Nullable Object[] args) {
    if (!method.isVarArgs() || !(args[args.length - 1] instanceof Object[] rest)) {
      return args;
    }
    @Nullable Object[] all = Arrays.copyOf(args, args.length - 1 + rest.length);
    System.arraycopy(rest, 0, all, args.length - 1, rest.length);
    return all;
  }

  private @Nullable Object inherited(Object proxy, Method method, @Nullable Object[] args)
      throws Throwable {
    if (!method.isDefault()) {
      throw Callbacks.failure(
          "", new Crash("'" + method.getName() + "' is no longer defined"), body);
    } else if (method.canAccess(proxy)) {
      return InvocationHandler.invokeDefault(proxy, method, args);
    }
    Class<?> owner = method.getDeclaringClass();
    ScriptProxy.class.getModule().addReads(owner.getModule());
    return MethodHandles.privateLookupIn(owner, MethodHandles.lookup())
        .unreflectSpecial(method, owner)
        .asFixedArity()
        .bindTo(proxy)
        .invokeWithArguments(args);
  }
}
