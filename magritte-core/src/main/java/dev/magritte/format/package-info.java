/** JSON, CSV, dates and printf-like templates: text to values and back, with no I/O. */
@NullMarked
package dev.magritte.format;

import org.jspecify.annotations.NullMarked;
