/** Reads and writes CSV, and guesses what the options leave open. */
@NullMarked
package dev.magritte.format.csv;

import org.jspecify.annotations.NullMarked;
