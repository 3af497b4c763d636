/** The time of a virtual clock, which moves only while scripts have nothing to do. */
@NullMarked
package dev.magritte.runtime.clock;

import org.jspecify.annotations.NullMarked;
