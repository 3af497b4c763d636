/** Finds what a script's text allows, but was probably not meant. */
@NullMarked
package dev.magritte.analysis.slip;

import org.jspecify.annotations.NullMarked;
