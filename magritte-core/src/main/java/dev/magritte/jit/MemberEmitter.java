package dev.magritte.jit;

import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFNONNULL;

import dev.magritte.interpreter.Compiled;
import dev.magritte.interpreter.instruction.MemberAccess;
import dev.magritte.runtime.call.DirectCall;
import dev.magritte.runtime.call.JavaObjects;
import dev.magritte.runtime.call.Members;
import dev.magritte.runtime.call.Provider;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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

      List<MemberAccess.Target> targets =
          get.targets().stream().filter(target -> target.policy() == policy()).toList();
      long methods = targets.stream().filter(target -> target.member().isMethod()).count();
      if (methods > 0 && methods == targets.size()) {
        dispatch(object, targets, target -> object);
        return new Value.Method(object.asOne(), get, targets);
      } else if (methods == 0 && !targets.isEmpty()) {
        return one(dispatch(object, targets, target -> read(target, object)));
      }
      Class<?> seen = get.sourceClass();
      if (seen != null && (Map.class.isAssignableFrom(seen) || List.class.isAssignableFrom(seen))) {
        return readData(get, object.expecting(seen).confirm(code, caller.missed), key);
      }
    }
    return find(get, source, key);
  }

  private Value find(MemberAccess.Get get, Value source, Value key) {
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

  /** Reads an environment, a vector, or a host's map or list, whose class is certain. */
  private Value readData(MemberAccess.Get get, Value source, Value key) {
    Label found = new Label();
    source.push(code);
    key.push(code);
    code.push(get.position());
    code.invoke(Members.class, "findAsGiven", 3);
    code.store(caller.frame.result());
    code.load(caller.frame.result());
    code.jump(IFNONNULL, found);
    Value value = find(get, source, key);
    code.mark(found);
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

  void set(MemberAccess.Set set, Value source, Value key, Value value) {
    List<Value> args = List.of(like(source, set.seen().at(0)), like(value, set.seen().at(1)));
    DirectCall setter =
        caller.compilation.mayGuess()
                && key instanceof Value.Constant it
                && it.value() instanceof String name
            ? policy().directSet(name, DirectEmitter.describe(args))
            : null;
    if (setter != null) {
      new DirectEmitter(caller).call(setter, args);
      return;
    }
    code.constant(set, MemberAccess.Set.class);
    code.load(Code.PROC);
    List.of(source, key, value).forEach(part -> part.push(code));
    code.invoke(MemberAccess.Set.class, "assign", 4);
    caller.takeResult();
  }

  private static Value like(Value value, @Nullable Class<?> seen) {
    return seen != null && value instanceof Value.Local local ? local.expecting(seen) : value;
  }

  private JavaObjects policy() {
    return Provider.of(caller.compilation.realm()).javaObjects();
  }

  /** Calls a host's functional object of a likely class, or returns null if it cannot. */
  @Nullable Value callObject(Value.Local function, Class<?> likely, List<Value> rest) {
    List<Value> args = new ArrayList<>(List.of(function.expecting(likely)));
    args.addAll(rest);
    DirectCall direct = policy().directCall(DirectEmitter.describe(args));
    return direct == null ? null : new DirectEmitter(caller).call(direct, args);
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
    Branches results = new Branches(caller.frame);
    for (MemberAccess.Target target : targets) {
      Label other = new Label();
      object.expecting(target.type()).confirm(code, other);
      results.end(branch.apply(target));
      code.mark(other);
    }
    code.jump(GOTO, caller.missed);
    return results.join();
  }
}
