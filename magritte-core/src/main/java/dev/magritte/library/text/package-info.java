/** Commands on strings, and regular expressions. */
@NullMarked
package dev.magritte.library.text;

import org.jspecify.annotations.NullMarked;
