/** What is known of a script without running it. */
@NullMarked
package dev.magritte.analysis;

import org.jspecify.annotations.NullMarked;
