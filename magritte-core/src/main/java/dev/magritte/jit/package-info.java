/** Compiles hot functions to JVM bytecode. */
@NullMarked
package dev.magritte.jit;

import org.jspecify.annotations.NullMarked;
