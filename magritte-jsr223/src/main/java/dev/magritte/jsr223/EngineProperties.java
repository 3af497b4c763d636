package dev.magritte.jsr223;

import dev.magritte.Engine;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringTokenizer;
import javax.script.ScriptException;
import org.jspecify.annotations.Nullable;

/** The system properties that configure the default factory's engines, as they were at one time. */
final class EngineProperties {
  private static final String ALLOW = "magritte.allow";
  private static final String CLASSES = "magritte.classes";
  private static final String SEPARATORS = ", \t\r\n";

  private record Built(String allowed, List<Class<?>> classes, Engine engine) {}

  /** It is kept because some hosts make a script engine for each evaluation. */
  private static volatile @Nullable Built last;

  private final String allowed = System.getProperty(ALLOW, "");
  private final String classNames = System.getProperty(CLASSES, "");

  /** A host may evaluate on a thread whose loader does not see its classes. */
  private final @Nullable ClassLoader loader =
      offersClasses() ? Thread.currentThread().getContextClassLoader() : null;

  boolean offersClasses() {
    return !classNames.isBlank();
  }

  Engine engine() throws ScriptException {
    List<Class<?>> classes = new ArrayList<>();
    for (StringTokenizer list = new StringTokenizer(classNames, SEPARATORS);
        list.hasMoreTokens(); ) {
      classes.add(load(list.nextToken()));
    }
    Built known = last;
    if (known == null || !known.allowed.equals(allowed) || !known.classes.equals(classes)) {
      known = new Built(allowed, classes, build(classes));
      last = known;
    }
    return known.engine;
  }

  private Class<?> load(String name) throws ScriptException {
    for (ClassLoader each : Arrays.asList(loader, EngineProperties.class.getClassLoader())) {
      try {
        return Class.forName(name, false, each);
      } catch (ClassNotFoundException ignored) {
        // The next loader may have it.
      } catch (LinkageError broken) {
        throw ScriptFailure.of("load " + name + " for the system property " + CLASSES, broken);
      }
    }
    throw new ScriptException(
        "no class '%s', which the system property %s names; it takes binary names, such as %s"
            .formatted(name, CLASSES, "java.util.UUID or java.util.Map$Entry"));
  }

  private Engine build(List<Class<?>> classes) throws ScriptException {
    Engine.Builder builder = Engine.builder();
    for (StringTokenizer list = new StringTokenizer(allowed, SEPARATORS); list.hasMoreTokens(); ) {
      String word = list.nextToken();
      switch (word) {
        case "files" -> {
          for (Path root : FileSystems.getDefault().getRootDirectories()) {
            builder.allowRead(root).allowWrite(root);
          }
        }
        case "programs" -> builder.allowAllPrograms();
        case "env" -> builder.allowAllEnvironment();
        case "http" -> builder.allowAllHttp();
        default -> allowOrigin(builder, word);
      }
    }
    try {
      return builder.allowClasses(classes.toArray(new Class<?>[0])).build();
    } catch (IllegalArgumentException | IllegalStateException refused) {
      throw new ScriptException("in the system property " + CLASSES + ": " + refused.getMessage());
    }
  }

  private static void allowOrigin(Engine.Builder builder, String word) throws ScriptException {
    try {
      builder.allowHttp(word);
    } catch (IllegalArgumentException noOrigin) {
      throw new ScriptException(
          "unknown word '"
              + word
              + "' in the system property "
              + ALLOW
              + "; it takes files, programs and env, and http or origins such as"
              + " https://example.com, separated by commas");
    }
  }
}
