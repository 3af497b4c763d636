package dev.magritte.library;

import dev.magritte.runtime.Primitive;
import dev.magritte.value.Numbers;

/** Arithmetic. The subject comes last, so {@code sub 1 $x} is x − 1. */
final class NumberCommands {
  static final String NAMES = "sub incr inc";

  private NumberCommands() {}

  static Object make(String name) {
    return switch (name) {
      case "sub" -> Primitive.binary(name, (p, a, b) -> Numbers.subtract(b, a, p.limits()));
      case "incr", "inc" -> Primitive.unary(name, (p, a) -> Numbers.add(a, 1L, p.limits()));
      default -> throw Library.unknown(name);
    };
  }
}
