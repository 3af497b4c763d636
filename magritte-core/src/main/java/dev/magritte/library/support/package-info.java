/** What the groups of commands share: options, and text and collections within the limits. */
@NullMarked
package dev.magritte.library.support;

import org.jspecify.annotations.NullMarked;
