/** Frames, processes, channels and the scheduler that runs them. */
@NullMarked
package dev.magritte.runtime;

import org.jspecify.annotations.NullMarked;
