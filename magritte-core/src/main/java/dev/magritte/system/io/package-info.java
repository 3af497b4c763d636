/** What files and programs share: byte streams served by other threads, and their errors. */
@NullMarked
package dev.magritte.system.io;

import org.jspecify.annotations.NullMarked;
