package dev.magritte.jit;

import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IFNONNULL;
import static org.objectweb.asm.Opcodes.IFNULL;
import static org.objectweb.asm.Opcodes.IF_ACMPNE;
import static org.objectweb.asm.Opcodes.IF_ICMPLT;
import static org.objectweb.asm.Opcodes.IF_ICMPNE;
import static org.objectweb.asm.Opcodes.LCMP;

import dev.magritte.interpreter.Matcher;
import dev.magritte.interpreter.Matchers;
import dev.magritte.interpreter.instruction.Places;
import dev.magritte.runtime.Host;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.call.DirectCall;
import dev.magritte.runtime.call.JavaObjects;
import dev.magritte.runtime.call.Provider;
import dev.magritte.value.Environments;
import dev.magritte.value.Equality;
import dev.magritte.value.Vectors;
import dev.magritte.value.jdk.TextForms;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;

/** Writes the tests of one clause's patterns. */
final class PatternEmitter {
  private final ClauseEmitter clause;
  private final Code code;
  private final Label mismatch;

  PatternEmitter(ClauseEmitter clause, Label mismatch) {
    this.clause = clause;
    this.code = clause.code;
    this.mismatch = mismatch;
  }

  /** Tells whether a pattern has a {@code $name} that is not its function's own. */
  static boolean looksAtCallers(Matcher matcher) {
    if (matcher instanceof Matchers.Sequence sequence) {
      return sequence.elements().stream().anyMatch(PatternEmitter::looksAtCallers);
    } else if (matcher instanceof Matchers.Fields fields) {
      return fields.values().stream().anyMatch(PatternEmitter::looksAtCallers);
    }
    return matcher instanceof Matchers.Equal equal && equal.expected() instanceof Places.Dynamic;
  }

  /** Matches arguments whose number fits. */
  void matchAll(Matchers.Sequence parameters, List<Value> args) {
    int fixed = parameters.elements().size();
    for (int i = 0; i < fixed; i++) {
      match(parameters.elements().get(i), args.get(i));
    }
    if (parameters.restSlot() >= 0) {
      clause.fill(parameters.restSlot(), new Value.Rest(args.subList(fixed, args.size())));
    }
  }

  private void match(Matcher matcher, Value value) {
    if (matcher instanceof Matchers.Bind bind) {
      clause.fill(bind.slot(), value);
    } else if (matcher instanceof Matchers.Equal equal) {
      matchEqual(new OperandEmitter(clause).value(equal.expected()), value);
    } else if (matcher instanceof Matchers.Sequence sequence) {
      matchVector(sequence, value);
    } else if (matcher instanceof Matchers.Fields fields) {
      matchFields(fields, value);
    } else if (!(matcher instanceof Matchers.Anything)) {
      clause.leaveBecause(Spill.Reason.UNSUPPORTED);
    }
  }

  private void matchEqual(Value expected, Value value) {
    if (expected instanceof Value.Constant
        && expected.likelyClass() == Long.class
        && value instanceof Value.Local local
        && local.type() == long.class) {
      expected.push(code, long.class);
      value.push(code, long.class);
      code.op(LCMP);
      code.jump(IFNE, mismatch);
      return;
    }
    Label matched = new Label();
    Object constant = enumConstant(expected, value.likelyClass());
    if (constant != null) {
      Label other = new Label();
      value.confirm(code, other).push(code);
      code.constant(constant);
      code.jump(IF_ACMPNE, mismatch);
      code.jump(GOTO, matched);
      code.mark(other);
    }
    expected.push(code);
    value.push(code);
    code.invoke(Equality.class, "equal", 2);
    code.jump(IFEQ, mismatch);
    code.mark(matched);
  }

  /** Returns the constant that a literal stands for, if the value is likely to be an enum's. */
  private @Nullable Object enumConstant(Value expected, Class<?> type) {
    Host host = clause.compilation.realm().host();
    if (type.isEnum()
        && clause.compilation.mayGuess()
        && !host.hostTypes().adapts(type)
        && expected instanceof Value.Constant literal
        && literal.value() instanceof String text) {
      clause.compilation.guesses.assumeHost(host);
      return TextForms.parse(text, type);
    }
    return null;
  }

  private void matchVector(Matchers.Sequence sequence, Value value) {
    value.push(code);
    Value vector = Value.keep(code);
    vector.push(code);
    code.invoke(Vectors.class, "is", 1);
    code.jump(IFEQ, mismatch);
    vector.push(code);
    code.invoke(Vectors.class, "size", 1);
    code.push(sequence.elements().size());
    code.jump(sequence.restSlot() < 0 ? IF_ICMPNE : IF_ICMPLT, mismatch);
    for (int i = 0; i < sequence.elements().size(); i++) {
      vector.push(code);
      code.push(i);
      code.invoke(Vectors.class, "at", 2);
      match(sequence.elements().get(i), Value.keep(code));
    }
    if (sequence.restSlot() >= 0) {
      code.constant(sequence, Matchers.Sequence.class);
      vector.push(code);
      code.invoke(Matchers.Sequence.class, "rest", 1);
      clause.fill(sequence.restSlot(), Value.keep(code));
    }
  }

  private void matchFields(Matchers.Fields fields, Value value) {
    List<DirectCall> getters = getters(fields.keys(), value);
    Label ready = new Label();
    // This stays null for an object of the class that the getters are for.
    int all = code.locals.newLocal(Object.class);
    if (!getters.isEmpty()) {
      Label other = new Label();
      clause.compilation.guesses.assumeHost(clause.compilation.realm().host());
      code.locals.zero(all, Object.class);
      value.confirm(code, other);
      code.jump(GOTO, ready);
      code.mark(other);
    }
    value.push(code);
    code.invoke(Environments.class, "fieldsOf", 1);
    code.store(all);
    code.load(all);
    code.jump(IFNULL, mismatch);
    code.mark(ready);
    for (int i = 0; i < fields.keys().size(); i++) {
      DirectCall getter = getters.isEmpty() ? null : getters.get(i);
      pushField(all, fields.keys().get(i), getter, value);
      Value field =
          Value.keep(code).expecting(getter == null ? Object.class : getter.likelyResult());
      field.push(code);
      code.jump(IFNULL, mismatch);
      match(fields.values().get(i), field);
    }
  }

  private void pushField(int all, String key, @Nullable DirectCall getter, Value value) {
    Label done = new Label();
    if (getter != null) {
      Label inMap = new Label();
      code.load(all);
      code.jump(IFNONNULL, inMap);
      new DirectEmitter(clause).readInPlace(getter, value);
      code.jump(GOTO, done);
      code.mark(inMap);
    }
    code.load(all);
    code.constant(key, String.class);
    code.invoke(Environments.class, "find", 2);
    code.mark(done);
  }

  /**
   * Returns the direct calls that the value's likely class has for all these properties, or none.
   */
  private List<DirectCall> getters(List<String> keys, Value value) {
    List<DirectCall> getters = new ArrayList<>();
    Realm realm = clause.compilation.realm();
    for (String key : keys) {
      JavaObjects.Member property =
          Provider.of(realm).javaObjects().propertyOf(value.likelyClass(), key);
      DirectCall getter =
          property == null ? null : property.direct(realm, DirectEmitter.describe(List.of(value)));
      if (getter == null || !clause.compilation.mayGuess()) {
        return List.of();
      }
      getters.add(getter);
    }
    return getters;
  }
}
