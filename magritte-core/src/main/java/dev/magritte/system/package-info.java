/** Connects the language's redirects, globs and program names to the packages below this one. */
@NullMarked
package dev.magritte.system;

import org.jspecify.annotations.NullMarked;
