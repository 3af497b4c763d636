/** What the host lets scripts reach, and the checks that hold paths to it. */
@NullMarked
package dev.magritte.system.grants;

import org.jspecify.annotations.NullMarked;
