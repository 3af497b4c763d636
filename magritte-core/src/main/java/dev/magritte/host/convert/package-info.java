/** Converts a script's values to the Java types that a host asks for. */
@NullMarked
package dev.magritte.host.convert;

import org.jspecify.annotations.NullMarked;
