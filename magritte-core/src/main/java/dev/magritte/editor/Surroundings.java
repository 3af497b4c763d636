package dev.magritte.editor;

import dev.magritte.common.ScriptTypes;
import dev.magritte.macro.Macros;
import dev.magritte.runtime.Console;
import dev.magritte.runtime.Realm;
import java.util.Map;
import java.util.function.Supplier;

/**
 * The context that a text is to run in.
 *
 * @param descriptions the host's help, by name
 * @param unheard a console for a realm that never runs
 */
public record Surroundings(
    Realm realm,
    ScriptTypes declared,
    Macros macros,
    Map<String, String> descriptions,
    Console unheard) {
  /** Works out an answer while no script changes the context. */
  public <T> T visit(Supplier<T> answer) {
    realm.scheduler().lock();
    try {
      return answer.get();
    } finally {
      realm.scheduler().unlock();
    }
  }
}
