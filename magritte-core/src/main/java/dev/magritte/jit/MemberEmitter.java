package dev.magritte.jit;

import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFNULL;

import dev.magritte.interpreter.Compiled;
import dev.magritte.interpreter.instruction.MemberAccess;
import dev.magritte.runtime.call.DirectCall;
import dev.magritte.runtime.call.JavaObjects;
import dev.magritte.runtime.call.Members;
import dev.magritte.runtime.call.Provider;
import dev.magritte.value.Environment;
import dev.magritte.value.Vector;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;

/** Writes {@code source!key}, for the classes that the interpreter has seen there. */
final class MemberEmitter {
  private final Caller caller;
  private final Code code;

  MemberEmitter(Caller caller) {
    this.caller = caller;
    this.code = caller.code;
  }

  Value get(MemberAccess.Get get, Value source, Value key) {
    Compilation compilation = caller.compilation;
    if (compilation.mayGuess()
        && source instanceof Value.Local object
        && !object.type().isPrimitive()) {
      JavaObjects policy = Provider.of(compilation.realm()).javaObjects();
      List<MemberAccess.Target> targets =
          get.targets().stream().filter(target -> target.policy() == policy).toList();
      long methods = targets.stream().filter(target -> target.member().isMethod()).count();
      if (methods > 0 && methods == targets.size()) {
        dispatch(object, targets, target -> object);
        return new Value.Method(object.asOne(), get, targets);
      } else if (methods == 0 && !targets.isEmpty()) {
        return one(dispatch(object, targets, target -> read(target, object)));
      }
      Value own = key instanceof Value.Constant it ? readOwn(get, object, it.value()) : null;
      if (own != null) {
        return own;
      }
    }
    code.constant(get, MemberAccess.Get.class);
    code.load(Code.PROC);
    source.push(code);
    key.push(code);
    code.invoke(MemberAccess.Get.class, "find", 3);
    return one(caller.takeResult());
  }

  private static Value one(Value result) {
    return result instanceof Value.Local local ? local.asOne() : result;
  }

  /** Reads a script's environment or vector; or returns null if the source is likely neither. */
  private @Nullable Value readOwn(MemberAccess.Get get, Value.Local object, Object key) {
    Class<?> seen = get.sourceClass();
    if (seen == Environment.class && key instanceof String name) {
      object.expecting(seen).confirm(code, caller.missed).push(code);
      code.cast(Environment.class);
      code.constant(name, String.class);
      code.push(get.position());
      code.invoke(Environment.class, "find", 2);
    } else if (seen == Vector.class && key instanceof Long index) {
      object.expecting(seen).confirm(code, caller.missed).push(code);
      code.push((long) index);
      code.invoke(Members.class, "element", 2);
    } else {
      return null;
    }
    Value.Local value = Value.keep(code);
    value.push(code);
    code.jump(IFNULL, ((ClauseEmitter) caller).interpreted);
    return value;
  }

  private Value read(MemberAccess.Target target, Value.Local object) {
    List<Value> args = List.of(object.expecting(target.type()));
    DirectCall direct = direct(target, args);
    if (direct != null) {
      return new DirectEmitter(caller).call(direct, args);
    }
    code.constant(target.member(), JavaObjects.Member.class);
    code.load(Code.PROC);
    object.push(code);
    code.invoke(JavaObjects.Member.class, "get", 2);
    return caller.takeResult();
  }

  /** Calls a method. {@code ordinary} writes the call for a class that has no direct one. */
  Value call(Value.Method method, List<Value> rest, Supplier<Value> ordinary) {
    return dispatch(
        method.receiver(),
        method.targets(),
        target -> {
          List<Value> args = new ArrayList<>(List.of(method.receiver().expecting(target.type())));
          args.addAll(rest);
          DirectCall direct = direct(target, args);
          return direct == null ? ordinary.get() : new DirectEmitter(caller).call(direct, args);
        });
  }

  private @Nullable DirectCall direct(MemberAccess.Target target, List<Value> args) {
    return args.size() > Compiled.MOST_ARGUMENTS
        ? null
        : target.member().direct(caller.compilation.realm(), DirectEmitter.describe(args));
  }

  /** Writes a branch for each class, and returns the result that they all leave. */
  private Value dispatch(
      Value.Local object,
      List<MemberAccess.Target> targets,
      Function<MemberAccess.Target, Value> branch) {
    caller.compilation.guesses.assumeHost(caller.compilation.realm().host());
    if (targets.size() == 1) {
      object.expecting(targets.get(0).type()).confirm(code, caller.missed);
      return branch.apply(targets.get(0));
    }
    Label done = new Label();
    for (MemberAccess.Target target : targets) {
      Label other = new Label();
      object.expecting(target.type()).confirm(code, other);
      branch.apply(target).push(code);
      code.store(caller.frame.result());
      code.jump(GOTO, done);
      code.mark(other);
    }
    code.jump(GOTO, caller.missed);
    code.mark(done);
    return caller.result();
  }
}
