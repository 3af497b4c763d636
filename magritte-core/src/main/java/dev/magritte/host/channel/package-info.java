/** Connects scripts' channels to the host's iterators, queues, readers, writers and flows. */
@NullMarked
package dev.magritte.host.channel;

import org.jspecify.annotations.NullMarked;
