/** A Swing panel in which an application's users write and run scripts. */
@NullMarked
package dev.magritte.console;

import org.jspecify.annotations.NullMarked;
