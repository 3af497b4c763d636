package dev.magritte.library;

/** Commands on files. */
final class FileCommands {
  static final String NAMES = "";

  private FileCommands() {}

  static Object make(String name) {
    throw Library.unknown(name);
  }
}
