/** Makes the HTTP requests that the host has granted, on the optional {@code java.net.http}. */
@NullMarked
package dev.magritte.system.http;

import org.jspecify.annotations.NullMarked;
