/** The instructions and operands that the compiler emits, each with what it does. */
@NullMarked
package dev.magritte.interpreter.instruction;

import org.jspecify.annotations.NullMarked;
