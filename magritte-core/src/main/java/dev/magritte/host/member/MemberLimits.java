package dev.magritte.host.member;

import dev.magritte.common.Limits;
import dev.magritte.value.Crash;
import dev.magritte.value.OverLimit;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Holds the methods of the JDK's strings, numbers and collections to the script's limits. */
final class MemberLimits {
  /** Java's search is quadratic at worst, and nothing can interrupt it. */
  private static final long MOST_COMPARISONS = 1L << 27;

  private static final int SHORT_NEEDLE = 16;
  private static final double DIGITS_PER_BIT = 0.30103;

  private MemberLimits() {}

  static void before(@Nullable Object receiver, String method, Object[] args) {
    if (args.length > 0
        && args[0] instanceof CharSequence needle
        && needle.length() > SHORT_NEEDLE
        && receiver instanceof CharSequence text
        && (long) needle.length() * (text.length() - needle.length()) > MOST_COMPARISONS
        && (method.equals("contains") || method.endsWith("Of") || method.endsWith("-of"))) {
      throw new Crash("the texts are too long for '" + method + "'; use the 'contains' command");
    }
  }

  static void after(
      Limits limits, @Nullable Object receiver, String method, @Nullable Object result) {
    if (receiver instanceof String) {
      checkLength(limits, result);
    } else if (receiver instanceof Number) {
      if (digits(result) > limits.numberDigits()) {
        throw new OverLimit("number digits", limits.numberDigits());
      }
    } else if (receiver instanceof StringBuilder || receiver instanceof StringBuffer) {
      checkLength(limits, receiver);
    } else if (receiver != null && adds(method) && size(receiver) > limits.collectionSize()) {
      throw new OverLimit("collection size", limits.collectionSize());
    }
  }

  private static void checkLength(Limits limits, @Nullable Object value) {
    if (value instanceof CharSequence text && text.length() > limits.stringLength()) {
      throw new OverLimit("string length", limits.stringLength());
    }
  }

  private static long digits(@Nullable Object value) {
    if (value instanceof BigDecimal decimal) {
      long whole = (long) decimal.precision() - decimal.scale();
      return Math.max(Math.max(whole, decimal.scale()), decimal.precision());
    }
    return value instanceof BigInteger integer ? (long) (integer.bitLength() * DIGITS_PER_BIT) : 0;
  }

  private static boolean adds(String method) {
    return method.startsWith("add")
        || method.startsWith("put")
        || method.startsWith("offer")
        || method.equals("push");
  }

  /** Asks only the JDK's collections, as the size of a host's own may be costly. */
  private static int size(Object receiver) {
    if (receiver.getClass().getClassLoader() != null) {
      return 0;
    } else if (receiver instanceof Collection<?> collection) {
      return collection.size();
    }
    return receiver instanceof Map<?, ?> map ? map.size() : 0;
  }
}
