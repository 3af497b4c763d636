/** The lossless text form of values: writing data and functions, and reading data. */
@NullMarked
package dev.magritte.repr;

import org.jspecify.annotations.NullMarked;
