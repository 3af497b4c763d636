package dev.magritte.library;

/** Commands on vectors and environments. */
final class ValueCommands {
  static final String NAMES = "";

  private ValueCommands() {}

  static Object make(String name) {
    throw Library.unknown(name);
  }
}
