/** Commands that call, loop, crash, recover and report. */
@NullMarked
package dev.magritte.library.control;

import org.jspecify.annotations.NullMarked;
