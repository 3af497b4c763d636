package dev.magritte.shell;

import org.jspecify.annotations.Nullable;

/** The options that take no value. */
enum Flag {
  SANDBOX("--sandbox", "Grant no files, programs or environment, and keep the default limits.");

  final String spelling;
  final String description;

  Flag(String spelling, String description) {
    this.spelling = spelling;
    this.description = description;
  }

  static @Nullable Flag spelled(String word) {
    for (Flag flag : values()) {
      if (flag.spelling.equals(word)) {
        return flag;
      }
    }
    return null;
  }
}
