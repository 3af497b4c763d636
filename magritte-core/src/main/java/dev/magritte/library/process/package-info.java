/** Commands on channels, processes and time. */
@NullMarked
package dev.magritte.library.process;

import org.jspecify.annotations.NullMarked;
