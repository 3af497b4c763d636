package dev.magritte.host.reflect;

import java.lang.reflect.Method;
import java.util.Map;
import java.util.Optional;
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
    return property == null && method.getName().startsWith("is") && givesTruth(method)
        ? after("is", method.getName())
        : property;
  }

  /** Tells whether a method is declared to return a boolean, be it boxed or optional. */
  public static boolean givesTruth(Method method) {
    Class<?> result = method.getReturnType();
    return result == boolean.class
        || result == Boolean.class
        || (result == Optional.class
            && JavaType.of(method.getGenericReturnType(), Map.of()).argument(0).raw()
                == Boolean.class);
  }

  /** Returns the property that a setter writes, or null for any other method. */
  public static @Nullable String writtenBy(Method method) {
    return method.getParameterCount() == 1 ? after("set", method.getName()) : null;
  }

  private static @Nullable String after(String prefix, String name) {
    int at = prefix.length();
    if (!name.startsWith(prefix) || name.length() == at) {
      return null;
    }
    // As in JavaBeans, getURL reads URL and getxAxis reads xAxis. But settle is no setter.
    if (name.length() > at + 1 && Character.isUpperCase(name.charAt(at + 1))) {
      return name.substring(at);
    }
    char first = name.charAt(at);
    return Character.isLowerCase(first)
        ? null
        : Character.toLowerCase(first) + name.substring(at + 1);
  }
}
