package dev.magritte.common;

import dev.magritte.text.TextInput;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;

/** Finds the text of the modules that scripts import. It must be thread-safe. */
@FunctionalInterface
public interface ModuleLoader {
  /**
   * Returns the module at a path, if there is one. The path is relative, has {@code /} between its
   * parts, and none of those is {@code .} or {@code ..}. It is called on the engine's executor, so
   * it may block.
   */
  Optional<Source> load(String path) throws IOException;

  /**
   * Returns a loader for the {@code .mag} files in a folder and below it. Scripts need no grant to
   * import them. No symbolic link leads out of the folder.
   */
  static ModuleLoader folder(Path folder) {
    Objects.requireNonNull(folder);
    return path -> {
      Path file = folder.resolve(path);
      boolean found =
          path.endsWith(".mag")
              && Files.isRegularFile(file)
              && file.toRealPath().startsWith(folder.toRealPath());
      return found ? Optional.of(Source.of(file)) : Optional.empty();
    };
  }

  /**
   * Returns a loader for a class loader's {@code .mag} resources in a folder such as {@code
   * "com/example/scripts"}, or in {@code ""} for the whole class path.
   */
  static ModuleLoader classPath(ClassLoader loader, String folder) {
    Objects.requireNonNull(loader);
    String relative = folder.startsWith("/") ? folder.substring(1) : folder;
    String prefix = relative.isEmpty() || relative.endsWith("/") ? relative : relative + "/";
    return path -> {
      String name = prefix + path;
      // A syntax error quotes its line, which would show a script any other resource.
      try (InputStream in = path.endsWith(".mag") ? loader.getResourceAsStream(name) : null) {
        if (in == null) {
          return Optional.empty();
        }
        TextInput text = TextInput.of(in, name).advising("save it as UTF-8");
        return Optional.of(Source.of(name, text.readAll(Integer.MAX_VALUE)));
      }
    };
  }
}
