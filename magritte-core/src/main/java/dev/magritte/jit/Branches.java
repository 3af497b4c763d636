package dev.magritte.jit;

import static org.objectweb.asm.Opcodes.GOTO;

import java.util.LinkedHashMap;
import java.util.Map;
import org.objectweb.asm.Label;

/** Joins paths that each give a result. If all give a long, or all a double, it stays unboxed. */
final class Branches {
  /** Where to go with a result that is in the frame's local. */
  final Label done = new Label();

  private record Unboxed(Label label, int local) {}

  private final Caller.Frame frame;
  private final Code code;
  private final Map<Class<?>, Unboxed> unboxed = new LinkedHashMap<>();

  Branches(Caller.Frame frame) {
    this.frame = frame;
    this.code = frame.code();
  }

  /** Ends the current path. */
  void end(Value result) {
    Class<?> type = result.unboxedAs();
    if (type.isPrimitive() && code.isLive()) {
      Unboxed way =
          unboxed.computeIfAbsent(type, it -> new Unboxed(new Label(), code.locals.passing(it)));
      result.push(code, type);
      code.store(way.local(), type);
      code.jump(GOTO, way.label());
    } else {
      result.push(code);
      code.store(frame.result());
      code.jump(GOTO, done);
    }
  }

  /** Goes on where the paths meet, and returns their result. */
  Value.Local join() {
    code.jump(GOTO, done);
    boolean staysUnboxed = unboxed.size() == 1 && !code.isReached(done);
    for (Map.Entry<Class<?>, Unboxed> way : unboxed.entrySet()) {
      Class<?> type = way.getKey();
      code.mark(way.getValue().label());
      code.load(way.getValue().local(), type);
      if (staysUnboxed) {
        return Value.Local.of(code.keep(type), type);
      }
      code.box(type);
      code.store(frame.result());
      code.jump(GOTO, done);
    }
    code.mark(done);
    return Value.Local.of(frame.result(), Object.class).orMany();
  }
}
