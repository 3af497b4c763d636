package dev.magritte.jsr223;

import dev.magritte.Engine;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.StringTokenizer;
import javax.script.ScriptException;
import org.jspecify.annotations.Nullable;

/** Turns the system property that grants access into an engine. */
final class AllowProperty {
  static final String NAME = "magritte.allow";

  /** Some hosts make a script engine for each evaluation. */
  private static volatile @Nullable AllowProperty last;

  private final String words;
  private final Engine engine;

  private AllowProperty(String words, Engine engine) {
    this.words = words;
    this.engine = engine;
  }

  static Engine engine(String words) throws ScriptException {
    AllowProperty known = last;
    if (known == null || !known.words.equals(words)) {
      known = new AllowProperty(words, build(words));
      last = known;
    }
    return known.engine;
  }

  private static Engine build(String words) throws ScriptException {
    Engine.Builder builder = Engine.builder();
    for (StringTokenizer list = new StringTokenizer(words, ", \t"); list.hasMoreTokens(); ) {
      String word = list.nextToken();
      switch (word) {
        case "files" -> {
          for (Path root : FileSystems.getDefault().getRootDirectories()) {
            builder.allowRead(root).allowWrite(root);
          }
        }
        case "programs" -> builder.allowAllPrograms();
        case "env" -> builder.allowAllEnvironment();
        default ->
            throw new ScriptException(
                "unknown word '"
                    + word
                    + "' in the system property "
                    + NAME
                    + "; it takes files, programs and env, separated by commas");
      }
    }
    return builder.build();
  }
}
