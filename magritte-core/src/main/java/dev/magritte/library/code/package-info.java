/** Commands that turn text into code and code into text, and modules. */
@NullMarked
package dev.magritte.library.code;

import org.jspecify.annotations.NullMarked;
