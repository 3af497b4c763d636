package dev.magritte.value;

/** {@code $nil}. Inside the engine it stands in for Java's null, which there means "no value". */
public enum Nil {
  NIL
}
