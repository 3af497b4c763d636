/** The JDK's dates, numbers and types with a standard text, and how one becomes another. */
@NullMarked
package dev.magritte.value.jdk;

import org.jspecify.annotations.NullMarked;
