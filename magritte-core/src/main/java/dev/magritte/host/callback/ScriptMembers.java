package dev.magritte.host.callback;

import dev.magritte.common.MagritteException;
import dev.magritte.host.convert.Conversions;
import dev.magritte.host.member.HostObjects;
import dev.magritte.host.reflect.Interfaces;
import dev.magritte.host.reflect.JavaNames;
import dev.magritte.host.reflect.JavaType;
import dev.magritte.interpreter.Closure;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.call.Callee;
import dev.magritte.runtime.call.Command;
import dev.magritte.runtime.call.JavaObjects;
import dev.magritte.runtime.call.Outcome;
import dev.magritte.runtime.call.Procedure;
import dev.magritte.value.Crash;
import dev.magritte.value.Environment;
import dev.magritte.value.Environments;
import dev.magritte.value.Printer;
import dev.magritte.value.Vector;
import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The functions of an environment, of a host's object or of a realm's top level, as Java calls
 * them: by their own name, or by the camelCase form of a kebab-case one. Thread-safe.
 */
public final class ScriptMembers {
  private final Realm realm;

  /** A script's value, or the realm itself for its top level. */
  private final Object owner;

  private ScriptMembers(Realm realm, Object owner) {
    this.realm = realm;
    this.owner = owner;
  }

  public static ScriptMembers of(Realm realm, Object value) {
    return new ScriptMembers(realm, value);
  }

  public static ScriptMembers topLevel(Realm realm) {
    return new ScriptMembers(realm, realm);
  }

  public boolean has(String name) {
    return function(name) != null;
  }

  /** Calls a function on this thread, or returns null if there is none of that name. */
  public @Nullable Outcome call(String name, @Nullable Object[] args) {
    Object function = function(name);
    if (function == null) {
      return null;
    }
    Object callee =
        owner instanceof Environment ? MethodEntry.bind(owner, name, function) : function;
    try {
      return Callbacks.call(Callbacks.home(realm, function), callee, args);
    } catch (MagritteException error) {
      throw Callbacks.placed(error, function);
    }
  }

  /**
   * Converts the owner.
   *
   * @throws MagritteException if it does not fit
   */
  public @Nullable Object as(Class<?> type) {
    boolean isTopLevel = owner instanceof Realm;
    realm.scheduler().lock();
    try {
      if (type.isInterface() && takesNoCallOf(type)) {
        throw new Crash("no function takes the arguments of its method in " + type.getName());
      } else if (!isTopLevel) {
        return Conversions.to(realm, owner, JavaType.of(type));
      }
      Object proxy = type.isInterface() ? ScriptProxy.of(realm, this, JavaType.of(type)) : null;
      if (proxy == null) {
        throw new Crash("a script's functions cannot implement " + type.getName());
      }
      return proxy;
    } catch (Crash misfit) {
      throw Callbacks.failure("", misfit, null);
    } finally {
      realm.scheduler().unlock();
    }
  }

  @Override
  public String toString() {
    return owner instanceof Realm ? "the top level" : Printer.brief(owner);
  }

  Object owner() {
    return owner;
  }

  boolean answers(Method method) {
    return has(method.getName()) || property(method) != null;
  }

  /** Answers with a function, or for a getter with a plain value; null if there is neither. */
  @Nullable Outcome answer(Method method, @Nullable Object[] args) {
    Outcome called = call(method.getName(), args);
    Object value = called == null ? property(method) : null;
    return value == null ? called : Outcome.of(realm, List.of(value), Status.OK);
  }

  /** Tells whether each call of an interface's methods would have too many arguments or too few. */
  private boolean takesNoCallOf(Class<?> type) {
    List<Method> required = Interfaces.required(type);
    for (Method method : required) {
      Object function = owner instanceof Closure ? owner : find(method.getName());
      int count = method.getParameterCount();
      if (method.isVarArgs()
          || !(function instanceof Closure closure)
          || closure.code().clauses().stream().anyMatch(each -> each.parameters().fits(count))) {
        return false;
      }
    }
    return !required.isEmpty() && !type.isInstance(owner);
  }

  private @Nullable Object property(Method method) {
    if (method.getParameterCount() > 0 || method.getReturnType() == void.class) {
      return null;
    }
    Object value = find(method.getName());
    String property = JavaNames.readBy(method);
    return value == null && property != null ? find(property) : value;
  }

  private @Nullable Object function(String name) {
    Object found = find(name);
    if (found instanceof Command || isPartialCall(found) || isFunctional(found)) {
      return found;
    } else if (owner instanceof Realm || !HostObjects.of(realm).hasMethod(owner, name)) {
      return null;
    }
    JavaObjects.Member method = HostObjects.of(realm).find(owner, name, true);
    return new Procedure(
        name, 0, Command.ANY, (p, args) -> new Callee(method.get(p, owner)).start(p, args));
  }

  private static boolean isPartialCall(@Nullable Object value) {
    return value instanceof Vector call && !call.isEmpty() && call.at(0) instanceof Command;
  }

  private boolean isFunctional(@Nullable Object value) {
    return value != null && HostObjects.of(realm).asCommand(value) != null;
  }

  private @Nullable Object find(String name) {
    realm.scheduler().lock();
    try {
      Object found = findExactly(name);
      return found != null ? found : findExactly(JavaNames.kebab(name));
    } finally {
      realm.scheduler().unlock();
    }
  }

  private @Nullable Object findExactly(String name) {
    if (owner instanceof Realm) {
      return realm.variables().value(name);
    }
    return Environments.is(owner) ? Environments.find(owner, name) : null;
  }
}
