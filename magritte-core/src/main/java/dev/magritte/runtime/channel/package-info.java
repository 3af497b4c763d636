/**
 * The kinds of channel that the language itself makes, and ways to wait on several or watch one.
 */
@NullMarked
package dev.magritte.runtime.channel;

import org.jspecify.annotations.NullMarked;
