package dev.magritte.system.file;

/** What a write does with a file that is already there. */
public enum WriteMode {
  /** Refuses it. */
  CREATE,
  REPLACE,
  APPEND
}
