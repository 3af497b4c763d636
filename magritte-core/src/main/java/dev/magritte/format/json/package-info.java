/** Reads and writes JSON. */
@NullMarked
package dev.magritte.format.json;

import org.jspecify.annotations.NullMarked;
