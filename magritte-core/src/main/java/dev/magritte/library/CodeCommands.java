package dev.magritte.library;

/** Values and code as text. */
final class CodeCommands {
  static final String NAMES = "";

  private CodeCommands() {}

  static Object make(String name) {
    throw Library.unknown(name);
  }
}
