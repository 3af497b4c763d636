package dev.magritte.value;

import com.google.common.collect.MapMaker;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The texts that a script sees for the keys of a host's map. A record cannot be made from its text,
 * and a map is not searched, so the very string that was handed out leads back to its key.
 */
final class KeyTexts {
  /** Goes by the identity of the texts. It is made when first needed, to keep Guava unloaded. */
  private static volatile @Nullable Map<String, Object> handedOut;

  private KeyTexts() {}

  static String of(@Nullable Object key) {
    return key instanceof Enum<?> constant
        ? constant.name()
        : Printer.display(Values.fromJava(key));
  }

  /** As {@link #of}, for a text that is to find its key again among keys like the sample. */
  static String handOut(@Nullable Object key, @Nullable Object sample) {
    boolean isReadBack = key instanceof Integer || key instanceof Long || key instanceof Enum;
    if (key instanceof String
        || (key != null && isReadBack && sample != null && key.getClass() == sample.getClass())) {
      return of(key);
    }
    // Two keys may print as one and the same string.
    String text = String.valueOf(of(key).toCharArray());
    table().put(text, key == null ? Nil.NIL : key);
    return text;
  }

  /** Returns the key that this very string was handed out for, or null. */
  static @Nullable Object keyOf(String text) {
    Map<String, Object> table = handedOut;
    return table == null ? null : table.get(text);
  }

  private static synchronized Map<String, Object> table() {
    Map<String, Object> table = handedOut;
    if (table == null) {
      table = new MapMaker().weakKeys().weakValues().makeMap();
      handedOut = table;
    }
    return table;
  }
}
