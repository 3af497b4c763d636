/** Compiled code, and the frames that run it. */
@NullMarked
package dev.magritte.interpreter;

import org.jspecify.annotations.NullMarked;
