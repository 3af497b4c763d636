package dev.magritte.library;

/** JSON and CSV. */
final class FormatCommands {
  static final String NAMES = "";

  private FormatCommands() {}

  static Object make(String name) {
    throw Library.unknown(name);
  }
}
