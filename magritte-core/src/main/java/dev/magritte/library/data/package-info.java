/** Commands on numbers, vectors and environments, and the tests. */
@NullMarked
package dev.magritte.library.data;

import org.jspecify.annotations.NullMarked;
