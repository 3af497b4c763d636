/** The library's stages, and the loop that runs adjacent ones in one process. */
@NullMarked
package dev.magritte.runtime.stage;

import org.jspecify.annotations.NullMarked;
