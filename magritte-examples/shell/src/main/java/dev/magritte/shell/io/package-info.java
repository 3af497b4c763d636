/** The standard streams, always in UTF-8. */
@NullMarked
package dev.magritte.shell.io;

import org.jspecify.annotations.NullMarked;
