/** What reflection says of Java's types, methods and names. */
@NullMarked
package dev.magritte.host.reflect;

import org.jspecify.annotations.NullMarked;
