/** Finds the faults of a script that can be told before it runs in a context. */
@NullMarked
package dev.magritte.analysis.check;

import org.jspecify.annotations.NullMarked;
