/** Answers an editor's questions about a text that may be half typed, and runs none of it. */
@NullMarked
package dev.magritte.editor;

import org.jspecify.annotations.NullMarked;
