package dev.magritte.jit;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ARRAYLENGTH;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNULL;
import static org.objectweb.asm.Opcodes.IF_ICMPLT;
import static org.objectweb.asm.Opcodes.IF_ICMPNE;

import dev.magritte.interpreter.Matcher;
import dev.magritte.interpreter.Matchers;
import dev.magritte.value.Environments;
import dev.magritte.value.Equality;
import dev.magritte.value.Vectors;
import org.objectweb.asm.Label;

/** Writes the tests of one clause's patterns. */
final class PatternEmitter {
  private final Code code;
  private final Locals locals;
  private final OperandEmitter operands;
  private final Label mismatch;
  private final Label decline;

  PatternEmitter(Code code, Locals locals, OperandEmitter operands, Label mismatch, Label decline) {
    this.code = code;
    this.locals = locals;
    this.operands = operands;
    this.mismatch = mismatch;
    this.decline = decline;
  }

  /** Matches the value in a local. */
  void match(Matcher matcher, int value) {
    FunctionEmitter.checkSize(code);
    if (matcher instanceof Matchers.Bind bind) {
      code.load(value);
      code.store(locals.slot(bind.slot()));
    } else if (matcher instanceof Matchers.Equal equal && operands.knows(equal.expected())) {
      operands.prepare(equal.expected(), decline);
      operands.emit(equal.expected());
      code.load(value);
      code.invoke(Equality.class, "equal", 2);
      code.jump(IFEQ, mismatch);
    } else if (matcher instanceof Matchers.Sequence sequence) {
      matchVector(sequence, value);
    } else if (matcher instanceof Matchers.Fields fields) {
      matchFields(fields, value);
    } else if (!(matcher instanceof Matchers.Anything)) {
      code.jump(GOTO, decline);
    }
  }

  /** Matches the array of arguments in a local. */
  void matchArray(Matchers.Sequence sequence, int array) {
    code.load(array);
    code.op(ARRAYLENGTH);
    checkSize(sequence);
    for (int i = 0; i < sequence.elements().size(); i++) {
      code.load(array);
      code.push(i);
      code.op(AALOAD);
      match(sequence.elements().get(i), locals.keep());
    }
    bindRest(sequence, "restOfArguments", array);
  }

  private void matchVector(Matchers.Sequence sequence, int value) {
    code.load(value);
    code.invoke(Vectors.class, "is", 1);
    code.jump(IFEQ, mismatch);
    code.load(value);
    code.invoke(Vectors.class, "size", 1);
    checkSize(sequence);
    for (int i = 0; i < sequence.elements().size(); i++) {
      code.load(value);
      code.push(i);
      code.invoke(Vectors.class, "at", 2);
      match(sequence.elements().get(i), locals.keep());
    }
    bindRest(sequence, "rest", value);
  }

  private void checkSize(Matchers.Sequence sequence) {
    code.push(sequence.elements().size());
    code.jump(sequence.restSlot() < 0 ? IF_ICMPNE : IF_ICMPLT, mismatch);
  }

  private void bindRest(Matchers.Sequence sequence, String method, int whole) {
    if (sequence.restSlot() >= 0) {
      code.constant(sequence, Matchers.Sequence.class);
      code.load(whole);
      code.invoke(Matchers.Sequence.class, method, 1);
      code.store(locals.slot(sequence.restSlot()));
    }
  }

  private void matchFields(Matchers.Fields fields, int value) {
    code.load(value);
    code.invoke(Environments.class, "hasFields", 1);
    code.jump(IFEQ, mismatch);
    for (int i = 0; i < fields.keys().size(); i++) {
      code.load(value);
      code.constant(fields.keys().get(i), String.class);
      code.invoke(Environments.class, "find", 2);
      int field = locals.keep();
      code.load(field);
      code.jump(IFNULL, mismatch);
      match(fields.values().get(i), field);
    }
  }
}
