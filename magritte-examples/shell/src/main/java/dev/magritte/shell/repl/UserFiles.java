package dev.magritte.shell.repl;

import static java.nio.file.attribute.PosixFilePermissions.asFileAttribute;
import static java.nio.file.attribute.PosixFilePermissions.fromString;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Where the user's files are, by the XDG base directory rules. */
final class UserFiles {
  private UserFiles() {}

  static Path home() {
    String home = System.getenv("HOME");
    return Path.of(home == null || home.isEmpty() ? System.getProperty("user.home") : home);
  }

  static Path startUp() {
    return folder("XDG_CONFIG_HOME", ".config").resolve("init.mag");
  }

  /** Makes the history's file if need be, for the user's eyes alone: lines can hold secrets. */
  static Path history() throws IOException {
    Path folder = Files.createDirectories(folder("XDG_STATE_HOME", ".local/state"));
    Path file = folder.resolve("history");
    try {
      return folder.getFileSystem().supportedFileAttributeViews().contains("posix")
          ? Files.createFile(file, asFileAttribute(fromString("rw-------")))
          : Files.createFile(file);
    } catch (FileAlreadyExistsException kept) {
      return file;
    }
  }

  private static Path folder(String variable, String fallback) {
    String set = System.getenv(variable);
    Path base = set != null && Path.of(set).isAbsolute() ? Path.of(set) : home().resolve(fallback);
    return base.resolve("magritte");
  }
}
