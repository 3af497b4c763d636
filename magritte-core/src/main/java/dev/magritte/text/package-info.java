/** Turns bytes into text, in the encodings and with the line ends that people save. */
@NullMarked
package dev.magritte.text;

import org.jspecify.annotations.NullMarked;
