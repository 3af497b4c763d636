/** Measures Magritte beside other script engines and plain Java. */
@NullMarked
package dev.magritte.benchmarks;

import org.jspecify.annotations.NullMarked;
