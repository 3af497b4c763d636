/** Calls the host's code as a command, and turns what it returns into output. */
@NullMarked
package dev.magritte.host.call;

import org.jspecify.annotations.NullMarked;
