package dev.magritte.library;

/** Commands that only succeed or fail. */
final class TestCommands {
  static final String NAMES = "";

  private TestCommands() {}

  static Object make(String name) {
    throw Library.unknown(name);
  }
}
