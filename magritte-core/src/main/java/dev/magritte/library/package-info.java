/** Finds the library's commands by name. Each group of them has a package below this one. */
@NullMarked
package dev.magritte.library;

import org.jspecify.annotations.NullMarked;
