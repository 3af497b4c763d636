package dev.magritte.host.member;

import dev.magritte.common.Limits;
import dev.magritte.runtime.call.DirectCall;
import dev.magritte.value.OverLimit;
import dev.magritte.value.Work;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Holds what the JDK's methods make and add to the script's limits on size and memory. */
final class MemberLimits {
  private static final double DIGITS_PER_BIT = 0.30103;

  private MemberLimits() {}

  /** Tells whether a method needs more watching than a direct call can give it. */
  static boolean needsWatching(Class<?> type, Method method) {
    return (fillsCollection(type, method.getName()) && method.getName().contains("All"))
        || setsBits(type, method.getName())
        || (isBuilder(type) && method.getReturnType() == void.class);
  }

  /** Returns the check for a direct call that adds one value, and has this many arguments. */
  static MethodHandle whileThereIsRoom(Limits limits, int count) {
    return DirectCall.handleOf(MethodHandles.lookup(), MemberLimits.class, "addOne")
        .bindTo(limits)
        .asCollector(Object[].class, count);
  }

  static void addOne(Limits limits, Object collection, @Nullable Object[] args) {
    OverLimit.checkSize(size(collection) + 1L, limits);
    Work.addToJava(collection, args);
  }

  static boolean measuresResultsOf(Class<?> type) {
    return type.getClassLoader() == null;
  }

  /** Takes the arguments as the method will get them. */
  static void before(Object receiver, String method, @Nullable Object[] args) {
    if (fillsCollection(receiver.getClass(), method)) {
      Work.addToJava(receiver, args);
    } else if (setsBits(receiver.getClass(), method)) {
      for (Object arg : args) {
        Work.allocate(arg instanceof Integer bit ? bit / Byte.SIZE : 0);
      }
    }
  }

  @SuppressWarnings("ReferenceEquality") // A method that returns its receiver has made nothing.
  static void after(Limits limits, Object receiver, String method, @Nullable Object result) {
    if (!measuresResultsOf(receiver.getClass())) {
      return;
    } else if (receiver instanceof Number && digits(result) > limits.numberDigits()) {
      throw new OverLimit("number digits", limits.numberDigits());
    } else if (isBuilder(receiver.getClass())) {
      OverLimit.checkLength(((CharSequence) receiver).length(), limits);
    } else if (stores(method)) {
      OverLimit.checkSize(size(receiver), limits);
    }
    if (result instanceof String text) {
      if (result != receiver && (receiver instanceof CharSequence || copies(method))) {
        OverLimit.checkLength(text.length(), limits);
        Work.allocate(text.length());
      }
    } else if (result != null && copies(method)) {
      if (result.getClass().isArray()) {
        Work.keepCopy(result, Array.getLength(result));
      } else if (isJdkCollection(result)) {
        Work.keepCopy(result, (long) Long.BYTES * size(result));
      }
    }
  }

  /** Only the JDK's collections are looked into, as a look into a host's own may be costly. */
  static boolean isJdkCollection(Object object) {
    return isJdkCollectionType(object.getClass());
  }

  static boolean isJdkCollectionType(Class<?> type) {
    return type.getClassLoader() == null
        && (Collection.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type));
  }

  static boolean fillsCollection(Class<?> type, String method) {
    return isJdkCollectionType(type) && stores(method);
  }

  private static boolean setsBits(Class<?> type, String method) {
    return BitSet.class.isAssignableFrom(type) && (method.equals("set") || method.equals("flip"));
  }

  private static boolean isBuilder(Class<?> type) {
    return type == StringBuilder.class || type == StringBuffer.class;
  }

  private static long digits(@Nullable Object value) {
    if (value instanceof BigDecimal decimal) {
      long whole = (long) decimal.precision() - decimal.scale();
      return Math.max(Math.max(whole, decimal.scale()), decimal.precision());
    }
    return value instanceof BigInteger integer ? (long) (integer.bitLength() * DIGITS_PER_BIT) : 0;
  }

  private static boolean stores(String method) {
    return method.startsWith("add")
        || method.startsWith("put")
        || method.startsWith("offer")
        || method.startsWith("compute")
        || method.startsWith("replace")
        || method.equals("push")
        || method.equals("merge")
        || method.equals("set")
        || method.equals("setElementAt")
        || method.equals("insertElementAt")
        || method.equals("setProperty");
  }

  private static boolean copies(String method) {
    return method.startsWith("to")
        || method.startsWith("read")
        || method.equals("clone")
        || method.equals("getBytes");
  }

  private static int size(Object receiver) {
    if (receiver instanceof Collection<?> collection) {
      return collection.size();
    }
    return receiver instanceof Map<?, ?> map ? map.size() : 0;
  }
}
