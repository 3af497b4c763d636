package dev.magritte.format;

/** What to do with a key or a column name that occurs twice. */
public enum Repeats {
  ERROR,
  FIRST,
  LAST,
  /** Keeps both, and adds a number to the later name. */
  RENAME
}
