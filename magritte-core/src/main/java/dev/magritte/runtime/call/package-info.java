/** The one protocol for calling a command, and the lookup of names and members. */
@NullMarked
package dev.magritte.runtime.call;

import org.jspecify.annotations.NullMarked;
