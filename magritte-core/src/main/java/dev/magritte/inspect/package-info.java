/** Shows a host what scripts do: events, snapshots, and the names that nothing binds. */
@NullMarked
package dev.magritte.inspect;

import org.jspecify.annotations.NullMarked;
