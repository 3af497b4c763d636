package dev.magritte.shell.repl;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.magritte.shell.io.BatchedOutput;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jline.reader.LineReader;
import org.jspecify.annotations.Nullable;

/** Shows values, text and errors in order, above the prompt if there is one. Thread-safe. */
final class Screen {
  /** Rows wait this long for others, so that columns can be sized for many at once. */
  private static final Executor AFTER_GATHERING =
      CompletableFuture.delayedExecutor(100, TimeUnit.MILLISECONDS);

  private static final int MOST_HELD_CHARS = 1 << 20;
  private static final int USUAL_WIDTH = 80;

  private final LineReader reader;
  private final Palette palette;
  private final Function<@Nullable Object, String> format;
  private final BatchedOutput terminal = new BatchedOutput(new AbovePrompt());
  private final @Nullable BatchedOutput redirected;
  private final List<Map<String, String>> gathered = new ArrayList<>();
  private @Nullable Table table;
  private List<String> keys = List.of();

  /** How a table's first row prints, if it is to be shown that way should it stay alone. */
  private @Nullable String firstRow;

  private @Nullable StringBuilder held;

  /** If standard output is {@code redirected}, values and printed text go there as they are. */
  Screen(
      LineReader reader,
      Palette palette,
      Function<@Nullable Object, String> format,
      @Nullable BatchedOutput redirected) {
    this.reader = reader;
    this.palette = palette;
    this.format = format;
    this.redirected = redirected;
  }

  void value(Object value) {
    if (redirected == null && isRow(value)) {
      gather(cells(value), format.apply(value));
    } else if (redirected == null
        && value instanceof List<?> vector
        && !vector.isEmpty()
        && vector.stream().allMatch(Screen::isRow)) {
      showTable(vector);
    } else {
      print(format.apply(value) + "\n");
    }
  }

  /** Shows what a script prints. */
  void print(String text) {
    if (redirected != null) {
      redirected.write(text, "");
    } else {
      show(text);
    }
  }

  void error(String message) {
    int firstLineEnd = (message + "\n").indexOf('\n');
    String reason = palette.paint(Palette.ERROR, message.substring(0, firstLineEnd));
    show(reason + message.substring(firstLineEnd) + "\n");
  }

  void note(String line) {
    show(palette.paint(Palette.FAINT, line) + "\n");
  }

  synchronized void show(String text) {
    endTable();
    write(text);
  }

  /** Keeps all output back, up to a point, while a program draws on the terminal. */
  synchronized void hold() {
    flush();
    held = new StringBuilder();
  }

  /** Shows all that is waiting, and ends a table. */
  synchronized void flush() {
    endTable();
    release();
    terminal.flush();
    if (redirected != null) {
      redirected.flush();
    }
  }

  /** As {@link #flush}, unless output is being held. */
  synchronized void flushUnlessHeld() {
    if (held == null) {
      flush();
    }
  }

  /** From now on, gives up on a terminal that takes nothing for a while. */
  void hurry() {
    terminal.hurry();
  }

  int width() {
    int columns = reader.getTerminal().getColumns();
    return columns > 0 ? columns : USUAL_WIDTH;
  }

  private static boolean isRow(@Nullable Object value) {
    return value instanceof Map<?, ?> map && !map.isEmpty();
  }

  /** A row is shown later, so its texts are taken now. */
  private Map<String, String> cells(Object row) {
    Map<String, String> cells = new LinkedHashMap<>();
    ((Map<?, ?>) row)
        .forEach(
            (key, value) ->
                cells.put(String.valueOf(key), value == null ? "" : format.apply(value)));
    return cells;
  }

  private void showTable(List<?> vector) {
    Table whole = newTable();
    for (int from = 0; from < vector.size(); from += Table.MOST_ROWS) {
      List<?> rows = vector.subList(from, Math.min(vector.size(), from + Table.MOST_ROWS));
      show(String.join("\n", whole.add(rows.stream().map(this::cells).toList(), width())) + "\n");
    }
  }

  private Table newTable() {
    return new Table(heading -> palette.paint(Palette.STRONG, heading));
  }

  private synchronized void gather(Map<String, String> row, String plain) {
    List<String> itsKeys = List.copyOf(row.keySet());
    if (table == null || !keys.equals(itsKeys)) {
      endTable();
      table = newTable();
      keys = itsKeys;
      firstRow = keys.equals(Jobs.COLUMNS) ? null : plain;
    }
    gathered.add(row);
    if (gathered.size() == 1) {
      AFTER_GATHERING.execute(this::showGathered);
    } else if (gathered.size() == Table.MOST_ROWS) {
      showGathered();
    }
  }

  private synchronized void showGathered() {
    if (table == null || gathered.isEmpty()) {
      return;
    }
    List<String> lines =
        firstRow != null && gathered.size() == 1 ? List.of(firstRow) : table.add(gathered, width());
    firstRow = null;
    gathered.clear();
    write(String.join("\n", lines) + "\n");
  }

  private void endTable() {
    showGathered();
    table = null;
  }

  private void write(String text) {
    if (held == null) {
      terminal.write(text, "");
    } else if (held.append(text).length() > MOST_HELD_CHARS) {
      release();
    }
  }

  private void release() {
    if (held != null) {
      terminal.write(held.toString(), "");
      held = null;
    }
  }

  /** Each batch is whole text, so it can be decoded alone. */
  private final class AbovePrompt extends OutputStream {
    @Override
    public void write(int single) {
      write(new byte[] {(byte) single}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
      String text = new String(bytes, offset, length, UTF_8);
      if (text.endsWith("\n") || reader.isReading()) {
        reader.printAbove(text);
      } else {
        reader.getTerminal().writer().print(text);
        reader.getTerminal().flush();
      }
    }
  }
}
