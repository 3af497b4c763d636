package dev.magritte.value;

/** A value of the engine that has no content to show and is compared by identity. */
public interface Opaque {
  /** Returns what {@code type} calls this value, such as "function". */
  String typeName();

  /** Returns how this value prints, such as {@code <func:f>}. */
  String label();
}
