/**
 * The parallel fan. Each of its workers is a realm of its own, on a thread of its own.
 *
 * <p>Threads share only what cannot change. The fan's realm, the <em>owner</em>, makes a frozen
 * copy of each variable and input. A worker uses frozen data as it is, and copies functions again
 * to make them its own. What it outputs is copied for the owner.
 */
@NullMarked
package dev.magritte.library.parallel;

import org.jspecify.annotations.NullMarked;
