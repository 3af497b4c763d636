/** Reads Java's properties files. */
@NullMarked
package dev.magritte.format.properties;

import org.jspecify.annotations.NullMarked;
