package dev.magritte.value;

import java.util.Arrays;

/** Builds values for tests. */
final class Samples {
  private Samples() {}

  static Vector vector(Object... javaValues) {
    return Vectors.of(Arrays.asList(javaValues));
  }

  static Environment environment(Object... keysAndValues) {
    Environment environment = new Environment();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      environment.set((String) keysAndValues[i], Values.fromJava(keysAndValues[i + 1]));
    }
    return environment;
  }

  /** Returns a leaf inside this many vectors. */
  static Object nested(int depth, Object leaf) {
    Object value = leaf;
    for (int i = 0; i < depth; i++) {
      value = Vector.of(value);
    }
    return value;
  }

  /** Returns a small structure that unfolds to two to the power of {@code times} leaves. */
  static Object doubled(int times, Object leaf) {
    Object value = leaf;
    for (int i = 0; i < times; i++) {
      value = Vector.of(value, value);
    }
    return value;
  }

  /** Returns the first of a ring of environments, each with a tag and the next one. */
  static Environment ring(Object... tags) {
    Environment first = environment("tag", tags[0]);
    Environment last = first;
    for (int i = 1; i < tags.length; i++) {
      Environment next = environment("tag", tags[i]);
      last.set("next", next);
      last = next;
    }
    last.set("next", first);
    return first;
  }
}
