/** Commands that spell text and bytes in other ways: Base64, hexadecimal, digests and URLs. */
@NullMarked
package dev.magritte.library.encoding;

import org.jspecify.annotations.NullMarked;
