/** Expands macros: runs them on skeleton trees, in a realm of their own, before parsing. */
@NullMarked
package dev.magritte.macro;

import org.jspecify.annotations.NullMarked;
