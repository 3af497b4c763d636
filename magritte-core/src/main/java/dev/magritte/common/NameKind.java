package dev.magritte.common;

/** What a name in a script stands for. Later releases may add kinds. */
public enum NameKind {
  /** A function of the library, the host or a script. */
  COMMAND,
  VARIABLE,
  /** A key of an environment or a map, a property of an object, or a command's option. */
  KEY,
  /** A method or a constructor of Java's. */
  METHOD,
  /** An enum's constant, or a static field. */
  CONSTANT,
  MACRO
}
