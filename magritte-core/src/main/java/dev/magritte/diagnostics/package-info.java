/** The wording of errors: spelling suggestions, and advice for the habits of other languages. */
@NullMarked
package dev.magritte.diagnostics;

import org.jspecify.annotations.NullMarked;
