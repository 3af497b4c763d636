/** Counts a script's time, steps and memory against its limits. */
@NullMarked
package dev.magritte.runtime.limit;

import org.jspecify.annotations.NullMarked;
