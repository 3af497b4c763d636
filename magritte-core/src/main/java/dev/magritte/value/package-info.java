/** The values that scripts compute with, and how they compare and print. */
@NullMarked
package dev.magritte.value;

import org.jspecify.annotations.NullMarked;
