/** Commands that put values in order. */
@NullMarked
package dev.magritte.library.sort;

import org.jspecify.annotations.NullMarked;
