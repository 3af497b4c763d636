package dev.magritte.shell.repl;

import dev.magritte.Context;
import dev.magritte.EditorSupport;
import dev.magritte.Engine;
import dev.magritte.common.MagritteException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** What a line can refer to: names, their keys and the working folder. For the shell's thread. */
final class Scope {
  /** Starts the names that the shell keeps for itself. */
  static final String HIDDEN = "_mag-";

  /** The library's {@code run}, whatever the user makes that name mean. */
  static final String RUN = HIDDEN + "run";

  private static final String PWD = HIDDEN + "pwd";
  private static final long PATIENCE_MILLIS = 500;

  private final Context context;
  private final Set<String> provided;
  private final boolean sandboxed;
  private Optional<Path> folder = Optional.empty();

  Scope(Engine engine, Context context, boolean sandboxed) {
    this.context = context;
    this.provided = EditorSupport.names(engine);
    this.sandboxed = sandboxed;
    context.eval(RUN + " = %run; " + PWD + " = %pwd");
  }

  Set<String> names() {
    Set<String> names = new HashSet<>(provided);
    names.addAll(context.names());
    names.removeIf(name -> name.startsWith(HIDDEN));
    return names;
  }

  /** Tells whether the user has given the name a meaning. */
  boolean isDefined(String name) {
    return context.names().contains(name);
  }

  /** Returns the keys of the environment that a variable and any further keys lead to. */
  List<String> keys(String variable, List<String> path) {
    // A background process may hold the context while it waits to print, which waits for the
    // editor.
    return CompletableFuture.supplyAsync(() -> findKeys(variable, path))
        .orTimeout(PATIENCE_MILLIS, TimeUnit.MILLISECONDS)
        .exceptionally(failure -> List.of())
        .join();
  }

  /** Returns the working folder, unless scripts may use no files or programs. */
  Optional<Path> folder() {
    return folder;
  }

  /** Catches up with {@code cd}. */
  void refresh() {
    try {
      folder = sandboxed ? folder : Optional.of(Path.of(context.call(PWD).as(String.class)));
    } catch (MagritteException ignored) {
      // With the heap full, the last folder is the best guess.
    }
  }

  private List<String> findKeys(String variable, List<String> path) {
    Object value = context.get(variable);
    for (String key : path) {
      value = value instanceof Map<?, ?> map ? map.get(key) : null;
    }
    return value instanceof Map<?, ?> map
        ? map.keySet().stream().map(String::valueOf).toList()
        : List.of();
  }
}
