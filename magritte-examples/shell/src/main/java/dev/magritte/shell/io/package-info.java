/** Standard output and error, always in UTF-8, and the text of errors. */
@NullMarked
package dev.magritte.shell.io;

import org.jspecify.annotations.NullMarked;
