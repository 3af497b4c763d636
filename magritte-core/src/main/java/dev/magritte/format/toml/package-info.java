/** Reads TOML, on the optional library tomlj. */
@NullMarked
package dev.magritte.format.toml;

import org.jspecify.annotations.NullMarked;
