package dev.magritte.boundary;

import java.util.List;
import java.util.Objects;

/**
 * Says which classes are the engine's, for the member policy and for the limit on memory. A host's
 * class may be in the engine's jar, or below its root package. A class that is both is the
 * engine's, unless it is listed here.
 */
public final class EngineClasses {
  /** It is not a constant, since a host may relocate the engine. */
  private static final String ROOT = EngineClasses.class.getPackageName().replace(".boundary", ".");

  /** The project's own hosts and its relocated libraries, which share a jar with the engine. */
  private static final List<String> OTHERS =
      List.of("benchmarks.", "console.", "examples.", "jsr223.", "shaded.", "shell.", "spark.");

  private EngineClasses() {}

  public static boolean contains(Class<?> type) {
    String name = type.getName();
    if (!name.startsWith(ROOT)) {
      return false;
    }
    String below = name.substring(ROOT.length());
    return !OTHERS.contains(below.substring(0, below.indexOf('.') + 1))
        && Objects.equals(
            type.getProtectionDomain().getCodeSource(),
            EngineClasses.class.getProtectionDomain().getCodeSource());
  }
}
