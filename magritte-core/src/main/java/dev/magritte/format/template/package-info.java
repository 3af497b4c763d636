/** Fills the printf-like templates of the command {@code format}. */
@NullMarked
package dev.magritte.format.template;

import org.jspecify.annotations.NullMarked;
