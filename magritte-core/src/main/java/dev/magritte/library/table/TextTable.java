package dev.magritte.library.table;

import dev.magritte.common.Limits;
import dev.magritte.format.json.Json;
import dev.magritte.library.support.Options;
import dev.magritte.library.support.Sizes;
import dev.magritte.library.support.Texts;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.call.Command;
import dev.magritte.runtime.call.Usage;
import dev.magritte.runtime.stage.Stage;
import dev.magritte.text.TextWidth;
import dev.magritte.value.Environments;
import dev.magritte.value.Many;
import dev.magritte.value.Nil;
import dev.magritte.value.Numerals;
import dev.magritte.value.OverLimit;
import dev.magritte.value.Printer;
import dev.magritte.value.Quoting;
import dev.magritte.value.Sequences;
import dev.magritte.value.Values;
import dev.magritte.value.Vector;
import dev.magritte.value.Vectors;
import dev.magritte.value.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * {@code to-table}. It lays rows out a page at a time, so its memory does not grow with its input.
 * A page that needs other columns or widths than the last one starts a new table.
 */
final class TextTable extends Stage {
  static final Usage USAGE = new Usage("to-table", 0, Command.ANY).withOptions("header width");

  private static final int PAGE_ROWS = 1000;
  private static final int BYTES_BETWEEN_CHECKS = 1 << 20;
  private static final int GAP = 2;

  /** A column is not cut to less than this. Columns are left out instead. */
  private static final int LEAST_WIDTH = 6;

  private static final String CUT = "…";

  private static final class Heading {
    final String title;
    int widest;
    boolean hasText;
    boolean hasNumber;

    Heading(String title) {
      this.title = title;
    }
  }

  private final Map<String, Heading> headings = new LinkedHashMap<>();
  private final List<Map<String, String>> page = new ArrayList<>();
  private final boolean columnsAreGiven;
  private final boolean wantsHeader;
  private final long room;
  private boolean hasNames;
  private int[] widths = {};

  TextTable(Proc p, Object[] args) {
    Options options = new Options(p, USAGE, args);
    options.rest(0, 0, "and pipe the rows in, as in: for $rows | to-table");
    Object header = options.value("header");
    List<String> names = header != null && Vectors.is(header) ? options.names("header") : null;
    columnsAreGiven = names != null;
    hasNames = columnsAreGiven;
    wantsHeader = columnsAreGiven || options.flag("header", true);
    room = Objects.requireNonNullElse(options.count("width", Long.MAX_VALUE), Long.MAX_VALUE);
    if (room < LEAST_WIDTH + GAP + CUT.length()) {
      throw options.wrong("width", "at least " + (LEAST_WIDTH + GAP + CUT.length()));
    }
    for (String name : names == null ? List.<String>of() : names) {
      headings.put(name, new Heading(visible(name, p.limits())));
    }
  }

  @Override
  public Object accept(Proc p, Object given) {
    Object row = Values.read(given);
    Map<String, String> cells = new HashMap<>();
    if (Json.isArray(row)) {
      Vector values = Sequences.toVector(row);
      List<String> names = columnsAreGiven ? List.copyOf(headings.keySet()) : List.of();
      for (int i = 0; i < values.size(); i++) {
        add(p, cells, i < names.size() ? names.get(i) : Integer.toString(i), values.at(i));
      }
    } else if (Json.isContainer(row)) {
      hasNames = true;
      for (String key : columnsAreGiven ? headings.keySet() : Environments.keys(row)) {
        add(p, cells, key, Objects.requireNonNullElse(Environments.find(row, key), Nil.NIL));
      }
    } else {
      add(p, cells, "value", row);
    }
    page.add(cells);
    return page.size() < PAGE_ROWS ? NOTHING : result(p);
  }

  @Override
  protected boolean skips() {
    return true;
  }

  private void add(Proc p, Map<String, String> cells, String key, Object value) {
    Work.round(cells.size());
    Heading heading = headings.get(key);
    if (heading == null) {
      Sizes.checkRoom(p, headings.size());
      heading = new Heading(visible(key, p.limits()));
      headings.put(key, heading);
    }
    String cell = value == Nil.NIL ? "" : visible(Printer.print(value, p.limits()), p.limits());
    if (!cell.isEmpty()) {
      heading.widest = Math.max(heading.widest, TextWidth.of(cell));
      boolean isNumber = Numerals.spellsNumber(cell);
      heading.hasNumber |= isNumber;
      heading.hasText |= !isNumber;
      cells.put(key, cell);
    }
  }

  /** Escapes what would break the line, command the terminal or not be seen. */
  private static String visible(String text, Limits limits) {
    StringBuilder shown = new StringBuilder();
    int copied = 0;
    for (int at = 0, round = 0; at < text.length(); round++) {
      Work.round(round);
      int c = text.codePointAt(at);
      int end = at + Character.charCount(c);
      if (Quoting.isInvisible(text, at) && Character.getType(c) != Character.SPACE_SEPARATOR) {
        StringBuilder quoted = new StringBuilder();
        Quoting.quote(text.substring(at, end), quoted, Integer.MAX_VALUE);
        Texts.append(shown, text.substring(copied, at), limits);
        Texts.append(shown, quoted.substring(1, quoted.length() - 1), limits);
        copied = end;
      }
      at = end;
    }
    return copied == 0 ? text : Texts.concat(shown.toString(), text.substring(copied), limits);
  }

  /** Outputs the rows that are held. */
  @Override
  protected Object result(Proc p) {
    List<Object> lines = new ArrayList<>();
    int[] needed = fitted();
    if (!Arrays.equals(needed, widths) && hasNames && wantsHeader) {
      if (widths.length > 0) {
        lines.add("");
      }
      Map<String, String> titles = new HashMap<>();
      Map<String, String> rules = new HashMap<>();
      for (Map.Entry<String, Heading> column : headings.entrySet()) {
        int index = titles.size();
        titles.put(column.getKey(), column.getValue().title);
        rules.put(column.getKey(), "-".repeat(index < needed.length ? needed[index] : 0));
      }
      lines.add(line(titles, needed, p.limits()));
      lines.add(line(rules, needed, p.limits()));
    }
    widths = needed;
    long bytes = 0;
    long checked = 0;
    for (Map<String, String> cells : page) {
      String line = line(cells, widths, p.limits());
      // One long cell pads every line, so the lines can take far more room than the rows.
      bytes += 2L * line.length();
      if (bytes > checked + BYTES_BETWEEN_CHECKS) {
        Work.allocate(bytes);
        checked = bytes;
      }
      lines.add(line);
    }
    page.clear();
    return Many.of(lines.toArray());
  }

  /** Returns the widths of the first columns, as many as there is room for. */
  private int[] fitted() {
    int[] full = new int[headings.size()];
    int[] least = new int[full.length];
    int count = 0;
    for (Heading heading : headings.values()) {
      int title = hasNames && wantsHeader ? TextWidth.of(heading.title) : 0;
      full[count] = Math.max(1, Math.max(title, heading.widest));
      // A number that is cut would read as another number.
      int kept = heading.hasText ? LEAST_WIDTH : Math.max(LEAST_WIDTH, heading.widest);
      least[count] = Math.min(full[count], kept);
      count++;
    }
    long left = room + GAP;
    for (int width : least) {
      left -= width + GAP;
    }
    left -= left < 0 && count > 1 ? GAP + CUT.length() : 0;
    while (left < 0 && count > 1) {
      left += least[--count] + GAP;
    }
    int[] fitted = Arrays.copyOf(least, count);
    share(left, fitted, full);
    return fitted;
  }

  /** Widens the columns evenly, each up to its full width, until the spare room is used. */
  private static void share(long spare, int[] fitted, int[] full) {
    long left = spare;
    for (long before = Long.MAX_VALUE; left > 0 && left != before; ) {
      Work.spendOnItems(fitted.length);
      before = left;
      long cut = IntStream.range(0, fitted.length).filter(i -> fitted[i] < full[i]).count();
      long each = Math.max(1, left / Math.max(1, cut));
      for (int i = 0; i < fitted.length; i++) {
        int more = (int) Math.min(Math.min(each, left), full[i] - fitted[i]);
        fitted[i] += more;
        left -= more;
      }
    }
  }

  private String line(Map<String, String> cells, int[] fitted, Limits limits) {
    StringBuilder line = new StringBuilder();
    long spaces = 0;
    int index = 0;
    for (Map.Entry<String, Heading> column : headings.entrySet()) {
      Work.round(index);
      if (index == fitted.length) {
        append(line, spaces, CUT, limits);
        break;
      }
      int width = fitted[index++];
      String cell = cells.getOrDefault(column.getKey(), "");
      cell = TextWidth.of(cell) > width ? TextWidth.start(cell, width - 1) + CUT : cell;
      int padding = width - TextWidth.of(cell);
      boolean isRight = column.getValue().hasNumber && !column.getValue().hasText;
      if (cell.isEmpty()) {
        spaces += width + GAP;
      } else {
        append(line, spaces + (isRight ? padding : 0), cell, limits);
        spaces = (isRight ? 0L : padding) + GAP;
      }
    }
    return line.toString();
  }

  private static void append(StringBuilder line, long spaces, String cell, Limits limits) {
    OverLimit.checkLength(line.length() + spaces + cell.length(), limits);
    Texts.makeRoom(line, spaces + cell.length());
    line.append(" ".repeat((int) spaces)).append(cell);
  }
}
