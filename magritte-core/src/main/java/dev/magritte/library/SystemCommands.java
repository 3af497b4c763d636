package dev.magritte.library;

/** Programs, the working folder, environment variables and modules. */
final class SystemCommands {
  static final String NAMES = "";

  private SystemCommands() {}

  static Object make(String name) {
    throw Library.unknown(name);
  }
}
