/** Magritte as a {@code javax.script} engine. */
@NullMarked
package dev.magritte.jsr223;

import org.jspecify.annotations.NullMarked;
