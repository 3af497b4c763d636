/** The interactive shell. */
@NullMarked
package dev.magritte.shell.repl;

import org.jspecify.annotations.NullMarked;
