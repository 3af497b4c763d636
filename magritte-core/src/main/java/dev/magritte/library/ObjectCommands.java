package dev.magritte.library;

/** Commands on environments as objects. */
final class ObjectCommands {
  static final String NAMES = "";

  private ObjectCommands() {}

  static Object make(String name) {
    throw Library.unknown(name);
  }
}
