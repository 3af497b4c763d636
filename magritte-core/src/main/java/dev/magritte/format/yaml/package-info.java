/** Reads and writes YAML 1.2, on the optional library snakeyaml-engine. */
@NullMarked
package dev.magritte.format.yaml;

import org.jspecify.annotations.NullMarked;
