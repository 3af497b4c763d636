/** Calls from the host into a script, by name or through an interface. */
@NullMarked
package dev.magritte.host.callback;

import org.jspecify.annotations.NullMarked;
