/** Commands that make, reshape and fold streams of values. */
@NullMarked
package dev.magritte.library.stream;

import org.jspecify.annotations.NullMarked;
