/** The {@code mag} command: its arguments, and running a script. */
@NullMarked
package dev.magritte.shell;

import org.jspecify.annotations.NullMarked;
