package dev.magritte.library;

/** Dates and times. */
final class DateCommands {
  static final String NAMES = "";

  private DateCommands() {}

  static Object make(String name) {
    throw Library.unknown(name);
  }
}
