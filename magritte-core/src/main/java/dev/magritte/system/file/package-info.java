/** Reads, writes and finds files. */
@NullMarked
package dev.magritte.system.file;

import org.jspecify.annotations.NullMarked;
