package dev.magritte.value;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Equality and hashing as {@link List} and {@link Map} define them, so that vectors and
 * environments mix with a host's collections, but safe for deep, shared and cyclic values.
 */
final class JavaContract {
  private JavaContract() {}

  static boolean equal(Object left, Object right) {
    return new Comparison().walk(left, right) == 0;
  }

  static int hash(Object value) {
    return new Hashing().walk(value);
  }

  private static final class Comparison extends PairWalk {
    @Override
    int visit(@Nullable Object left, @Nullable Object right) {
      if (left instanceof List<?> lefts && right instanceof List<?> rights) {
        return lefts.size() == rights.size() ? enterVectors(lefts, rights) : 1;
      } else if (left instanceof Map<?, ?> lefts && right instanceof Map<?, ?> rights) {
        return isNew(lefts, rights, lefts.size()) ? enterMaps(lefts, rights) : 0;
      }
      return Objects.equals(left, right) ? 0 : 1;
    }
  }

  private static final class Hashing extends HashWalk {
    @Override
    @Nullable Object contentOf(@Nullable Object value) {
      return value instanceof List || value instanceof Map ? value : null;
    }

    @Override
    int hashLeaf(@Nullable Object value) {
      return Objects.hashCode(value);
    }
  }
}
