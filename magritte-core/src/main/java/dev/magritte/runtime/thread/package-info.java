/** What Java threads need to share a realm, and the threads that the engine starts itself. */
@NullMarked
package dev.magritte.runtime.thread;

import org.jspecify.annotations.NullMarked;
