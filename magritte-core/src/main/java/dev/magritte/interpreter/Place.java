package dev.magritte.interpreter;

import dev.magritte.runtime.Proc;
import dev.magritte.value.Cell;

/** A variable: it can be read, changed and captured. */
public interface Place extends Operand {
  Cell cell(Proc p, Object[] slots);
}
