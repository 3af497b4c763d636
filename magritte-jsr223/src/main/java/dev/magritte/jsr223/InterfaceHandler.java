package dev.magritte.jsr223;

import dev.magritte.common.MagritteException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import javax.script.Bindings;
import javax.script.ScriptException;
import org.jspecify.annotations.Nullable;

/** Makes each call of a script's interface a call on the engine, with the engine's streams. */
final class InterfaceHandler implements InvocationHandler {
  private final MagritteScriptEngine engine;
  private final Bindings bindings;
  private final Object target;

  private InterfaceHandler(MagritteScriptEngine engine, Call call, Object target) {
    this.engine = engine;
    this.bindings = call.bindings;
    this.target = target;
  }

  /** Wraps a proxy that Magritte made during {@code call}. */
  static <T> T of(MagritteScriptEngine engine, Call call, T target, Class<T> type) {
    InvocationHandler handler = new InterfaceHandler(engine, call, target);
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] args)
      throws Throwable {
    InvocationHandler script = Proxy.getInvocationHandler(target);
    if (method.getDeclaringClass() == Object.class) {
      // Of the methods that a proxy is asked for, only equals has an argument.
      return script.invoke(target, method, args == null ? null : new Object[] {unwrap(args[0])});
    }
    Call call = engine.enterUnchecked(bindings, false);
    try {
      return script.invoke(target, method, args);
    } catch (MagritteException error) {
      throw declaresScriptException(method) ? ScriptFailure.of(error) : error;
    } finally {
      call.session.leave(call, "");
    }
  }

  private static @Nullable Object unwrap(@Nullable Object other) {
    return other != null
            && Proxy.isProxyClass(other.getClass())
            && Proxy.getInvocationHandler(other) instanceof InterfaceHandler that
        ? that.target
        : null;
  }

  private static boolean declaresScriptException(Method method) {
    for (Class<?> declared : method.getExceptionTypes()) {
      if (declared.isAssignableFrom(ScriptException.class)) {
        return true;
      }
    }
    return false;
  }
}
