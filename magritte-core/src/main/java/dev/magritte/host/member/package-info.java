/** Finds the members of Java objects that the member policy lets scripts use. */
@NullMarked
package dev.magritte.host.member;

import org.jspecify.annotations.NullMarked;
