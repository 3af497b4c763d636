/** Resolves names and turns syntax trees into code. */
@NullMarked
package dev.magritte.compiler;

import org.jspecify.annotations.NullMarked;
