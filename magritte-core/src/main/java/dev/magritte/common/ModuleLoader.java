package dev.magritte.common;

import java.io.IOException;
import java.util.Optional;

/** Finds the text of the modules that scripts import. It must be thread-safe. */
@FunctionalInterface
public interface ModuleLoader {
  /** Returns the module at a relative path with {@code /} between its parts, if there is one. */
  Optional<Source> load(String path) throws IOException;
}
