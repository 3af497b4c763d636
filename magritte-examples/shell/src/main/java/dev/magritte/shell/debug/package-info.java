/** The tools behind {@code --trace}, {@code --profile} and {@code --graph}. */
@NullMarked
package dev.magritte.shell.debug;

import org.jspecify.annotations.NullMarked;
