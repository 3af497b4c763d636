/** The host's Java objects as values, functions and channels. */
@NullMarked
package dev.magritte.host;

import org.jspecify.annotations.NullMarked;
