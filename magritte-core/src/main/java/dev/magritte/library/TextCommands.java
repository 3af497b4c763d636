package dev.magritte.library;

/** Commands on strings. */
final class TextCommands {
  static final String NAMES = "";

  private TextCommands() {}

  static Object make(String name) {
    throw Library.unknown(name);
  }
}
