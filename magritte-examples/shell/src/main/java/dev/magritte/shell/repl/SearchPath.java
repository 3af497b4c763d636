package dev.magritte.shell.repl;

import java.io.File;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The programs on {@code PATH}. Like the engine, it passes over relative entries. */
final class SearchPath {
  private SearchPath() {}

  static boolean has(String name) {
    return folders().anyMatch(folder -> isProgram(new File(folder, name)));
  }

  static List<String> startingWith(String prefix) {
    return folders()
        .flatMap(folder -> entries(folder, prefix))
        .filter(SearchPath::isProgram)
        .map(File::getName)
        .toList();
  }

  static boolean isProgram(File file) {
    return file.isFile() && file.canExecute();
  }

  /** Lists nothing for a folder that cannot be read. */
  static Stream<File> entries(File folder, String prefix) {
    File[] found = folder.listFiles((parent, name) -> name.startsWith(prefix));
    return found == null ? Stream.empty() : Arrays.stream(found);
  }

  private static Stream<File> folders() {
    String path = System.getenv("PATH");
    return Arrays.stream((path == null ? "" : path).split(File.pathSeparator, -1))
        .map(File::new)
        .filter(File::isAbsolute);
  }
}
