package dev.magritte.value.jdk;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.EnumMap;
import java.util.EnumSet;
import org.jspecify.annotations.Nullable;

/** Tells the enum of an {@code EnumMap} or an {@code EnumSet}, even of an empty one. */
public final class EnumTypes {
  private EnumTypes() {}

  /** Returns a constant that such a map or set can hold, or null for any other object. */
  public static @Nullable Enum<?> anyConstant(Object holder) {
    if (holder instanceof EnumSet<?> set) {
      return (set.isEmpty() ? EnumSet.complementOf(set) : set).stream().findFirst().orElse(null);
    } else if (holder instanceof EnumMap<?, ?> map) {
      return map.isEmpty() ? ofEmpty(new EnumMap<>(map)) : map.keySet().iterator().next();
    }
    return null;
  }

  /** An empty map shows its type of key only in its serial form. */
  private static @Nullable Enum<?> ofEmpty(EnumMap<?, ?> map) {
    @Nullable Enum<?>[] found = {null};
    try (ObjectOutputStream out =
        new ObjectOutputStream(OutputStream.nullOutputStream()) {
          @Override
          protected void annotateClass(Class<?> type) {
            if (type.isEnum() && type.getEnumConstants().length > 0) {
              found[0] = (Enum<?>) type.getEnumConstants()[0];
            }
          }
        }) {
      out.writeObject(map);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return found[0];
  }
}
