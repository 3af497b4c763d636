/** Where variables live: the top level of a file, and the call sites that led to some code. */
@NullMarked
package dev.magritte.runtime.scope;

import org.jspecify.annotations.NullMarked;
