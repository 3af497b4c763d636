/** Plain text: decoding it as people save it, its white space, and its width on a terminal. */
@NullMarked
package dev.magritte.text;

import org.jspecify.annotations.NullMarked;
