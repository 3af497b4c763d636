/** Small programs that embed Magritte. {@code bin/example NAME} runs one. */
@NullMarked
package dev.magritte.examples;

import org.jspecify.annotations.NullMarked;
