/** Tells the engine's own classes from those of its host. */
@NullMarked
package dev.magritte.boundary;

import org.jspecify.annotations.NullMarked;
