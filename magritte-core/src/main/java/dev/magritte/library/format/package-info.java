/** Commands on JSON, CSV and dates. */
@NullMarked
package dev.magritte.library.format;

import org.jspecify.annotations.NullMarked;
