/**
 * Jazzer's targets: one for each parser. Any input must give a value or the parser's own error, and
 * each target checks one more property of the values.
 */
@NullMarked
package dev.magritte.fuzzing;

import org.jspecify.annotations.NullMarked;
