/** Commands on JSON, CSV, XML, YAML, TOML, properties and dates. */
@NullMarked
package dev.magritte.library.format;

import org.jspecify.annotations.NullMarked;
