/** Collects and checks what a host registers with an engine. */
@NullMarked
package dev.magritte.host;

import org.jspecify.annotations.NullMarked;
