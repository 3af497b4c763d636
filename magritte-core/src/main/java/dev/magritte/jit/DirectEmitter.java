package dev.magritte.jit;

import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IFNULL;

import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.call.DirectCall;
import dev.magritte.runtime.thread.Hold;
import dev.magritte.value.Nil;
import dev.magritte.value.Numbers;
import java.lang.invoke.MethodHandle;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;

/** Writes a {@link DirectCall}. */
final class DirectEmitter {
  private final Caller caller;
  private final Code code;

  DirectEmitter(Caller caller) {
    this.caller = caller;
    this.code = caller.code;
  }

  static List<DirectCall.Argument> describe(List<Value> args) {
    List<DirectCall.Argument> described = new ArrayList<>();
    for (Value arg : args) {
      Object constant = arg instanceof Value.Constant it ? it.value() : null;
      described.add(new DirectCall.Argument(arg.likelyClass(), constant, magnitudeOf(arg)));
    }
    return described;
  }

  static int magnitudeOf(Value value) {
    if (value instanceof Value.Constant it && it.value() instanceof Number number) {
      return Math.max(0, Math.getExponent(number.doubleValue()) + 1);
    } else if (value.likelyClass() == Long.class) {
      return Long.SIZE;
    }
    return value instanceof Value.Local local ? local.magnitude() : DirectCall.ANY_MAGNITUDE;
  }

  Value call(DirectCall direct, List<Value> args) {
    List<DirectCall.Argument> described = describe(args);
    List<Runnable> pushes = new ArrayList<>();
    for (int i = 0; i < args.size(); i++) {
      Value arg = args.get(i).confirm(code, caller.missed);
      Class<?> type = described.get(i).passedAs();
      MethodHandle conversion = direct.conversions().get(i);
      pushes.add(conversion == null ? () -> arg.push(code, type) : convert(conversion, arg, type));
    }
    Runnable arguments = () -> pushes.forEach(Runnable::run);
    MethodHandle check = direct.check();
    if (check != null) {
      mayDecline(() -> code.invoke(check, arguments));
    }
    Class<?> returned = direct.handle().type().erase().returnType();
    DirectCall.HostCode host = direct.host();
    if (host != null
        || described.stream().anyMatch(it -> !Number.class.isAssignableFrom(it.type()))) {
      // What may be done with the host's objects depends on the engine's policy and adapters.
      caller.compilation.guesses.assumeHost(caller.compilation.realm().host());
    }
    if (host != null) {
      Value first = args.isEmpty() ? new Value.Constant(Nil.NIL) : args.get(0);
      return callHost(direct.handle(), host, arguments, first);
    }
    mayDecline(() -> code.invoke(direct.handle(), arguments));
    if (returned == boolean.class) {
      return choose(Status.HELD, Status.FAILED);
    }
    return returned.isPrimitive()
        ? Value.Local.of(code.keep(returned), returned).within(direct.magnitude())
        : caller.takeResult();
  }

  /** Pushes a property, which is read without stepping out, as a pattern does. */
  void readInPlace(DirectCall getter, Value bean) {
    DirectCall.HostCode host = Objects.requireNonNull(getter.host());
    Class<?> returned = getter.handle().type().erase().returnType();
    Label failed = new Label();
    Label read = new Label();
    code.catching(
        Throwable.class, failed, () -> code.invoke(getter.handle(), () -> bean.push(code)));
    code.box(returned);
    Value result = Value.keep(code);
    code.jump(GOTO, read);
    code.mark(failed);
    int thrown = code.keep(Throwable.class);
    code.constant(host, DirectCall.HostCode.class);
    code.load(thrown);
    code.invoke(DirectCall.HostCode.class, "failedInPlace", 1);
    code.exit(ATHROW);
    code.mark(read);
    code.constant(host, DirectCall.HostCode.class);
    code.load(Code.PROC);
    bean.push(code);
    result.push(code);
    code.invoke(DirectCall.HostCode.class, "finish", 3);
  }

  private Runnable convert(MethodHandle conversion, Value arg, Class<?> type) {
    boolean takesProcess = conversion.type().parameterCount() > 1;
    Class<?> converted = conversion.type().erase().returnType();
    Object fixed = arg instanceof Value.Constant it ? fixed(conversion, it.value()) : null;
    if (fixed != null) {
      return () -> new Value.Constant(fixed).push(code, converted);
    }
    Runnable arguments =
        () -> {
          if (takesProcess) {
            code.load(Code.PROC);
          }
          arg.push(code, type);
        };
    mayDecline(() -> code.invoke(conversion, arguments));
    int local = code.keep(converted);
    return () -> code.load(local, converted);
  }

  /** Returns what a constant converts to, if that can serve every call; otherwise null. */
  private @Nullable Object fixed(MethodHandle conversion, Object constant) {
    if (!(constant instanceof String || constant instanceof Number)) {
      return null;
    }
    try {
      Object converted =
          conversion.type().parameterCount() > 1
              ? conversion.invokeWithArguments(caller.compilation.sample, constant)
              : conversion.invokeWithArguments(constant);
      Class<?> type = conversion.type().returnType();
      boolean isImmutable =
          converted instanceof Enum
              || converted instanceof String
              || converted instanceof Integer
              || Numbers.is(converted);
      boolean canPush =
          !type.isPrimitive() || type == long.class || type == double.class || type == int.class;
      return isImmutable && canPush ? converted : null;
    } catch (Throwable declined) {
      return null;
    }
  }

  private void mayDecline(Runnable call) {
    code.catching(RuntimeException.class, caller.declined, call);
  }

  private Value callHost(
      MethodHandle handle, DirectCall.HostCode host, Runnable arguments, Value first) {
    Class<?> returned = handle.type().erase().returnType();
    Label failed = new Label();
    Label calm = new Label();
    int hold = host.onlyReads() ? 0 : stepOut();
    code.catching(Throwable.class, failed, () -> code.invoke(handle, arguments));
    int value = returned == void.class ? 0 : code.keep(returned);
    Runnable boxed =
        () -> {
          first.push(code);
          if (returned != void.class) {
            code.load(value, returned);
          }
          code.box(returned);
        };
    if (host.onlyReads()) {
      code.jump(GOTO, calm);
    }
    code.load(Code.PROC);
    code.load(hold);
    if (returned.isPrimitive()) {
      code.op(ACONST_NULL);
    } else {
      code.load(value);
    }
    code.invoke(Support.class, "stepIn", 3);
    code.jump(IFNE, calm);
    code.constant(host, DirectCall.HostCode.class);
    boxed.run();
    code.invoke(DirectCall.HostCode.class, "finishLater", 2);
    suspend();

    code.mark(failed);
    int thrown = code.keep(Throwable.class);
    code.constant(host, DirectCall.HostCode.class);
    code.load(Code.PROC);
    code.load(thrown);
    code.invoke(DirectCall.HostCode.class, "failed", 2);
    suspend();

    code.mark(calm);
    Proc sample = caller.compilation.sample;
    if (returned == long.class || returned == double.class) {
      return Value.Local.of(value, returned);
    } else if (returned == boolean.class) {
      code.load(value, returned);
      return choose(host.finish(sample, null, true), host.finish(sample, null, false));
    }
    Branches results = new Branches(caller.frame);
    if (handle.type().returnType() == String.class && host.keepsText()) {
      Label isNull = new Label();
      code.load(value);
      code.jump(IFNULL, isNull);
      results.end(Value.Local.of(value, Object.class));
      code.mark(isNull);
    }
    code.constant(host, DirectCall.HostCode.class);
    code.load(Code.PROC);
    boxed.run();
    code.invoke(DirectCall.HostCode.class, "finish", 3);
    results.end(caller.takeResult());
    return results.join();
  }

  /** Returns the local that has the thread's hold. */
  private int stepOut() {
    caller.compilation.noteHostCall();
    code.load(Code.PROC);
    code.invoke(Proc.class, "hold", 0);
    int hold = code.keep(Hold.class);
    code.load(hold);
    code.invoke(Hold.class, "stepOut", 0);
    return hold;
  }

  private void suspend() {
    code.store(caller.frame.result());
    code.jump(GOTO, caller.suspended);
  }

  /** Takes a boolean from the stack, and makes the result one of two constants. */
  private Value choose(Object ifTrue, Object ifFalse) {
    Label no = new Label();
    Label done = new Label();
    code.jump(IFEQ, no);
    code.constant(ifTrue);
    code.jump(GOTO, done);
    code.mark(no);
    code.constant(ifFalse);
    code.mark(done);
    code.store(caller.frame.result());
    return caller.result();
  }
}
