package dev.magritte.value;

import org.jspecify.annotations.Nullable;

/**
 * What {@code eq} means: numbers by value, vectors and environments by content, the engine's opaque
 * values by identity, and a host's other objects by their own {@code equals}.
 */
public final class Equality {
  private Equality() {}

  public static boolean equal(Object left, Object right) {
    if (left instanceof Long a && right instanceof Long b) {
      return a.longValue() == b.longValue();
    } else if (left instanceof String text) {
      return equalTexts(text, right);
    }
    return isContainer(left) ? new Comparison().walk(left, right) == 0 : equalLeaves(left, right);
  }

  /** Returns a hash that equal values share. */
  public static int hash(Object value) {
    return isContainer(value) ? new Hashing().walk(value) : leafHash(value);
  }

  /** Returns what stands for a value in a hash map: two keys are equal when their values are. */
  public static Object key(Object value) {
    if (value instanceof String text) {
      Work.spend(text.length());
      return value;
    } else if (value instanceof Long) {
      return value;
    } else if (Numbers.is(value) && Numbers.isWhole((Number) value)) {
      Long whole = Numbers.count(value);
      if (equalLeaves(value, whole)) {
        return whole;
      }
    }
    return new Key(value);
  }

  private static boolean isContainer(Object value) {
    return Vectors.is(value) || Environments.is(value);
  }

  private static boolean equalTexts(String text, Object other) {
    // Java compares many characters at a time.
    Work.spend(text.length() / 8);
    return text.equals(other);
  }

  private static boolean equalLeaves(Object left, Object right) {
    if (left == right) {
      return true;
    } else if (left instanceof String text) {
      return equalTexts(text, right);
    } else if (Numbers.is(left)) {
      if (!Numbers.is(right)) {
        return false;
      }
      // NaN equals itself here, or a vector that holds one would differ from its own copy.
      boolean hasNaN = isNaN(left) || isNaN(right);
      return hasNaN ? left.equals(right) : Numbers.compare(left, right) == 0;
    }
    return !(left instanceof Opaque) && left.equals(right);
  }

  private static boolean isNaN(Object number) {
    return number instanceof Double real && real.isNaN();
  }

  private static int leafHash(Object value) {
    if (value instanceof String text) {
      Work.spend(text.length());
      return text.hashCode();
    } else if (Numbers.is(value)) {
      return Digits.hash((Number) value);
    }
    return value instanceof Opaque ? System.identityHashCode(value) : value.hashCode();
  }

  private static final class Key {
    private static final int CLASH_WORK = 256;

    private final Object value;
    private final int hash;

    Key(Object value) {
      this.value = value;
      this.hash = hash(value);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      if (!(other instanceof Key key) || hash != key.hash) {
        return false;
      }
      boolean same = equal(value, key.value);
      // Keys that share a hash are all compared in one step, however many there are.
      Work.spend(same ? 0 : CLASH_WORK);
      return same;
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  private static final class Comparison extends PairWalk {
    @Override
    int visit(@Nullable Object javaLeft, @Nullable Object javaRight) {
      Object left = Values.fromJava(javaLeft);
      Object right = Values.fromJava(javaRight);
      if (Vectors.is(left)) {
        boolean alike = Vectors.is(right) && Vectors.size(left) == Vectors.size(right);
        return alike ? enterVectors(left, right) : 1;
      } else if (Environments.is(left)) {
        if (!Environments.is(right)) {
          return 1;
        }
        return isNew(left, right, Environments.size(left))
            ? enterMaps(Environments.view(left), Environments.view(right))
            : 0;
      }
      return equalLeaves(left, right) ? 0 : 1;
    }
  }

  private static final class Hashing extends HashWalk {
    @Override
    @Nullable Object contentOf(@Nullable Object value) {
      if (value == null) {
        return null;
      } else if (Vectors.is(value)) {
        return Vectors.view(value);
      }
      return Environments.is(value) ? Environments.view(value) : null;
    }

    @Override
    int hashLeaf(@Nullable Object value) {
      // Unmixed, the points of a grid such as [x y] would crowd into few hashes.
      int mixed = leafHash(Values.fromJava(value)) * 0x9e3779b9;
      return mixed ^ (mixed >>> 15);
    }
  }
}
