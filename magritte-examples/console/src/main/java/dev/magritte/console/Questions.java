package dev.magritte.console;

import dev.magritte.EditorSupport;
import dev.magritte.common.Source;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import javax.swing.SwingUtilities;
import javax.swing.text.JTextComponent;

/** Asks the engine about the editor's text, away from the event thread. */
final class Questions {
  /** A check may expand macros for seconds, and must not hold up completion. */
  enum Lane {
    CHECKS,
    COMPLETIONS
  }

  private final EditorSupport support;
  private final JTextComponent editor;
  private final Map<Lane, ExecutorService> threads = new EnumMap<>(Lane.class);
  private boolean closed;

  Questions(EditorSupport support, JTextComponent editor) {
    this.support = support;
    this.editor = editor;
    for (Lane lane : Lane.values()) {
      // Only the latest question is worth its wait, and an idle console keeps no thread.
      threads.put(
          lane,
          new ThreadPoolExecutor(
              0,
              1,
              5,
              TimeUnit.SECONDS,
              new ArrayBlockingQueue<>(1),
              ScriptConsole::daemon,
              new ThreadPoolExecutor.DiscardOldestPolicy()));
    }
  }

  /** Hands over the answer on the event thread, unless the text has changed by then. */
  <T> void ask(Lane lane, BiFunction<EditorSupport, Source, T> question, Consumer<T> then) {
    String text = editor.getText();
    // A source drops a byte-order mark, and a blank in its place keeps the indexes.
    Source source = Source.of(text.startsWith("\uFEFF") ? " " + text.substring(1) : text);
    Objects.requireNonNull(threads.get(lane))
        .execute(
            () -> {
              T answer = question.apply(support, source);
              SwingUtilities.invokeLater(
                  () -> {
                    if (!closed && editor.getText().equals(text)) {
                      then.accept(answer);
                    }
                  });
            });
  }

  void close() {
    closed = true;
    threads.values().forEach(ExecutorService::shutdown);
  }
}
