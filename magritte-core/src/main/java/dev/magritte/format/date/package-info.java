/** Reads and writes dates, which scripts hold as ISO 8601 text. */
@NullMarked
package dev.magritte.format.date;

import org.jspecify.annotations.NullMarked;
