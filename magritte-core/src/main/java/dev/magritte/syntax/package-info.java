/** Turns source text into tokens, a skeleton tree and then a syntax tree. */
@NullMarked
package dev.magritte.syntax;

import org.jspecify.annotations.NullMarked;
