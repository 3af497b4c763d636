/** Files and programs. */
@NullMarked
package dev.magritte.system;

import org.jspecify.annotations.NullMarked;
