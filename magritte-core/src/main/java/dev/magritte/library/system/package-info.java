/** Commands on files, programs and the environment. */
@NullMarked
package dev.magritte.library.system;

import org.jspecify.annotations.NullMarked;
