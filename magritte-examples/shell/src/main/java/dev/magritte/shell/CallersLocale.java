package dev.magritte.shell;

import java.lang.reflect.Field;
import java.util.Map;

/**
 * Undoes the {@code LC_ALL} that bin/mag sets to make the JVM read names as UTF-8, so that scripts
 * and their programs see the caller's locale.
 */
final class CallersLocale {
  private CallersLocale() {}

  /** Java has no call that changes its environment, so the jar's manifest opens java.util. */
  @SuppressWarnings("unchecked")
  static void restore() {
    String original = System.getProperty("mag.lc_all");
    if (original == null) {
      return;
    }
    try {
      Map<String, String> view = System.getenv();
      Field wrapped = view.getClass().getDeclaredField("m");
      wrapped.setAccessible(true);
      Map<String, String> environment = (Map<String, String>) wrapped.get(view);
      if (original.isEmpty()) {
        environment.remove("LC_ALL");
      } else {
        environment.put("LC_ALL", original);
      }
    } catch (ReflectiveOperationException | RuntimeException ignored) {
      // On a JVM that keeps it another way, programs get the UTF-8 locale.
    }
  }
}
