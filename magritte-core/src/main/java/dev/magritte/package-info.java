/** Runs Magritte scripts inside a Java program. Start at {@link dev.magritte.Engine}. */
@NullMarked
package dev.magritte;

import org.jspecify.annotations.NullMarked;
