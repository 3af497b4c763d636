/** Sources, limits, errors, policies and hooks: the types that the API shares with the engine. */
@NullMarked
package dev.magritte.common;

import org.jspecify.annotations.NullMarked;
