/** Reads and writes XML, on the optional module {@code java.xml}. */
@NullMarked
package dev.magritte.format.xml;

import org.jspecify.annotations.NullMarked;
