package dev.magritte.shell.repl;

import dev.magritte.Context;
import dev.magritte.EditorSupport;
import dev.magritte.Engine;
import dev.magritte.common.Completion;
import dev.magritte.common.MagritteException;
import dev.magritte.common.Source;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * What a line can refer to: names, what completes them and the working folder. For the shell's
 * thread.
 */
final class Scope {
  /** Starts the names that the shell keeps for itself. */
  static final String HIDDEN = "_mag-";

  /** The library's {@code run}, whatever the user makes that name mean. */
  static final String RUN = HIDDEN + "run";

  /** As {@link #RUN}, for {@code put}. */
  static final String PUT = HIDDEN + "put";

  static final String IS_FUNCTION = HIDDEN + "is-function";

  private static final String PWD = HIDDEN + "pwd";
  private static final long PATIENCE_MILLIS = 3000;

  private final Context context;
  private final EditorSupport editor;
  private final Set<String> provided;
  private final boolean sandboxed;
  private Optional<Path> folder = Optional.empty();

  Scope(Engine engine, Context context, boolean sandboxed) {
    this.context = context;
    this.editor = EditorSupport.of(context);
    this.provided = EditorSupport.names(engine);
    this.sandboxed = sandboxed;
    context.eval(RUN + " = %run; " + PWD + " = %pwd; " + PUT + " = %put");
    context.eval("(" + IS_FUNCTION + " ?value) = %eq function (%type %value)");
  }

  /** Tells whether the library, the shell or the user has given the name a meaning. */
  boolean has(String name) {
    return provided.contains(name) || isDefined(name);
  }

  /** Tells whether the user has given the name a meaning. */
  boolean isDefined(String name) {
    return context.names().contains(name);
  }

  /** Returns what the word before the cursor could become. */
  List<Completion> completions(String line, int cursor) {
    Source source = Source.of(line);
    int index = Math.max(0, cursor - (line.length() - source.text().length()));
    // A background process may hold the context while it waits to print, which waits for the
    // editor.
    return CompletableFuture.supplyAsync(() -> editor.completions(source, index))
        .completeOnTimeout(List.of(), PATIENCE_MILLIS, TimeUnit.MILLISECONDS)
        .join()
        .stream()
        .filter(completion -> !completion.name().contains(HIDDEN))
        .toList();
  }

  /** Returns the help for a name as a command, in Markdown. Any thread may ask. */
  Optional<String> help(String name) {
    return has(name) ? editor.helpAt(Source.of(name), 0) : Optional.empty();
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
}
