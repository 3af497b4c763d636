/** Finds and runs the operating system's programs. */
@NullMarked
package dev.magritte.system.program;

import org.jspecify.annotations.NullMarked;
