package dev.magritte.host.reflect;

import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** How Java's names are spelled in scripts. */
public final class JavaNames {
  private JavaNames() {}

  /** Turns {@code parseHTTPDate} into {@code parse-http-date}. */
  public static String kebab(String camel) {
    StringBuilder kebab = new StringBuilder();
    for (int i = 0; i < camel.length(); i++) {
      char letter = camel.charAt(i);
      if (i > 0 && Character.isUpperCase(letter)) {
        char before = camel.charAt(i - 1);
        boolean startsWord = i + 1 < camel.length() && Character.isLowerCase(camel.charAt(i + 1));
        if (Character.isUpperCase(before) ? startsWord : Character.isLetterOrDigit(before)) {
          kebab.append('-');
        }
      }
      kebab.append(Character.toLowerCase(letter));
    }
    return kebab.toString();
  }

  /** Returns the property that a getter reads, or null for any other method. */
  public static @Nullable String readBy(Method method) {
    Class<?> result = method.getReturnType();
    if (method.getParameterCount() > 0 || result == void.class) {
      return null;
    }
    String property = after("get", method.getName());
    boolean isTruth = result == boolean.class || result == Boolean.class;
    return property == null && isTruth ? after("is", method.getName()) : property;
  }

  /** Returns the property that a setter writes, or null for any other method. */
  public static @Nullable String writtenBy(Method method) {
    return method.getParameterCount() == 1 ? after("set", method.getName()) : null;
  }

  private static @Nullable String after(String prefix, String name) {
    int at = prefix.length();
    if (!name.startsWith(prefix) || name.length() == at || Character.isLowerCase(name.charAt(at))) {
      return null;
    }
    boolean isAcronym = name.length() > at + 1 && Character.isUpperCase(name.charAt(at + 1));
    return isAcronym
        ? name.substring(at)
        : Character.toLowerCase(name.charAt(at)) + name.substring(at + 1);
  }
}
