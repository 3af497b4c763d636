package dev.magritte.library;

/** Regular expressions and formatting. */
final class PatternCommands {
  static final String NAMES = "";

  private PatternCommands() {}

  static Object make(String name) {
    throw Library.unknown(name);
  }
}
