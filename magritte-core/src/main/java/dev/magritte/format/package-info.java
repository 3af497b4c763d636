/** What the formats share: parsers that take text as it arrives, and text within limits. */
@NullMarked
package dev.magritte.format;

import org.jspecify.annotations.NullMarked;
