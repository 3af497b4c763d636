/** Shows running processes to the host, as events and as snapshots. */
@NullMarked
package dev.magritte.inspect;

import org.jspecify.annotations.NullMarked;
