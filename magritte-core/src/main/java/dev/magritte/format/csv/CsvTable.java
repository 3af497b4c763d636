package dev.magritte.format.csv;

import dev.magritte.format.Origin;
import dev.magritte.format.Spaces;
import dev.magritte.format.csv.CsvOptions.LaterHeader;
import dev.magritte.value.Crash;
import dev.magritte.value.Environment;
import dev.magritte.value.Printer;
import dev.magritte.value.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes rows of a table's records, and refuses those that do not fit it. */
final class CsvTable {
  private final Origin origin;
  private final CsvOptions options;
  private final char separator;
  private final CsvFields splitter;
  private final CsvNumbers numbers;

  /** The stripped header cells, or null before the header and for rows that are vectors. */
  private @Nullable List<String> names;

  private long firstLine;
  private @Nullable CsvColumns columns;
  private @Nullable NumberColumns numberColumns;
  private boolean trims;
  private boolean paddedHeader;
  private int firstWidth;

  CsvTable(Origin origin, CsvOptions options, char separator) {
    this.origin = origin;
    this.options = options;
    this.separator = separator;
    this.splitter = new CsvFields(separator, options.quote());
    this.numbers = new CsvNumbers(origin, options, separator);
    this.names = options.names();
    if (names != null) {
      CsvColumns.check(names, options, origin, 1);
    }
  }

  /** Returns the row for the framer's record, or null if that is blank or a header. */
  @Nullable Object row(CsvFramer framer) {
    List<String> fields = splitter.split(framer);
    long line = framer.recordLine();
    boolean needsHeader = options.header() && names == null;
    if (isBlank(fields)) {
      // A lone "" is how a one-column table writes an empty cell.
      boolean isCell = fields.size() == 1 && splitter.isQuoted(0) && width() == 1;
      if (needsHeader || !(options.keepBlank() || isCell)) {
        return null;
      }
      while (fields.size() < width()) {
        fields.add("");
      }
    } else if (needsHeader) {
      readHeader(fields, line);
      return null;
    } else if (isHeaderAgain(fields, line)) {
      return null;
    }
    if (firstWidth == 0) {
      firstWidth = fields.size();
      firstLine = firstLine == 0 ? line : firstLine;
      trims = options.trim() == null ? paddedHeader && isPadded(fields) : options.trim();
    }
    for (int i = 0; trims && i < fields.size(); i++) {
      fields.set(i, splitter.isQuoted(i) ? fields.get(i) : Spaces.strip(fields.get(i)));
    }
    return names == null ? vector(fields, line) : environment(names, fields, line);
  }

  CsvNumbers numbers() {
    return numbers;
  }

  private int width() {
    return names == null ? Math.max(1, firstWidth) : names.size();
  }

  private void readHeader(List<String> fields, long line) {
    paddedHeader = isPadded(fields) && fields.stream().anyMatch(name -> name.startsWith(" "));
    List<String> stripped = new ArrayList<>(fields);
    stripped.replaceAll(Spaces::strip);
    CsvColumns.check(stripped, options, origin, line);
    names = stripped;
    firstLine = line;
  }

  private boolean isHeaderAgain(List<String> fields, long line) {
    List<String> header = names;
    if (header == null
        || fields.size() != header.size()
        || options.laterHeader() == LaterHeader.KEEP) {
      return false;
    }
    for (int i = 0; i < fields.size(); i++) {
      if (!Spaces.strip(fields.get(i)).equals(header.get(i))) {
        return false;
      }
    }
    if (options.laterHeader() == LaterHeader.ERROR && header.size() > 1) {
      throw origin.error(
          line,
          "the header is repeated here; { repeated-header = skip } passes over it,"
              + " and { repeated-header = keep } reads it as a row");
    }
    return options.laterHeader() == LaterHeader.SKIP;
  }

  private Object vector(List<String> fields, long line) {
    if (fields.size() != firstWidth && !options.ragged()) {
      throw wrongLength(fields, firstWidth, "the first row has", line);
    }
    Object[] cells = new Object[fields.size()];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = numbers.read(fields.get(i), i, null, line);
    }
    if (numberColumns == null) {
      List<String> indexes = IntStream.range(0, cells.length).mapToObj(Integer::toString).toList();
      numberColumns = new NumberColumns(origin, options.numbers(), indexes, line);
    }
    numberColumns.convert(cells, line);
    return Vector.parsed(cells);
  }

  private Object environment(List<String> header, List<String> fields, long line) {
    if (columns == null) {
      columns = new CsvColumns(header, fields, options.duplicates());
    }
    if (fields.size() < columns.leastFields() && !options.ragged()) {
      throw wrongLength(fields, columns.leastFields(), "the header has", line);
    }
    String[] keys = columns.keys();
    Object[] cells = new Object[keys.length];
    Arrays.fill(cells, "");
    Environment row = Environment.of(keys, cells).markParsed();
    List<Integer> unnamed = null;
    for (int i = 0; i < fields.size(); i++) {
      int slot = columns.slot(i);
      if (slot >= 0) {
        cells[slot] = numbers.read(fields.get(i), i, keys[slot], line);
      } else if (slot == CsvColumns.UNNAMED && !Spaces.isBlank(fields.get(i))) {
        unnamed = unnamed == null ? new ArrayList<>() : unnamed;
        unnamed.add(i);
      }
    }
    if (numberColumns == null) {
      numberColumns = new NumberColumns(origin, options.numbers(), List.of(keys), firstLine);
    }
    numberColumns.convert(cells, line);
    for (int i = 0; unnamed != null && i < unnamed.size(); i++) {
      addUnnamed(row, header, fields, unnamed.get(i), line);
    }
    return row;
  }

  private void addUnnamed(
      Environment row, List<String> header, List<String> fields, int column, long line) {
    if (!options.ragged() && column >= header.size()) {
      throw wrongLength(fields, header.size(), "the header has", line);
    } else if (!options.ragged()) {
      throw origin.error(
          line,
          "column %d holds %s but has no name in the header; { ragged = $true } keeps such fields, %s, and %s"
              .formatted(
                  column + 1,
                  Printer.brief(fields.get(column)),
                  CsvAdvice.SKIP,
                  CsvAdvice.NO_HEADER));
    }
    String key = "column-" + (column + 1);
    while (row.find(key) != null) {
      key += "_";
    }
    row.define(key, numbers.read(fields.get(column), column, key, line));
  }

  private Crash wrongLength(List<String> fields, int wanted, String standard, long line) {
    String count = fields.size() + (fields.size() == 1 ? " field" : " fields");
    String advice = new CsvAdvice(options).onLength(fields, wanted, separator, firstLine, line);
    return origin.error(
        line, "the row has " + count + ", but " + standard + " " + wanted + "; " + advice);
  }

  /** Tells whether a space follows each separator, as when a table is typed by hand. */
  private boolean isPadded(List<String> fields) {
    for (int i = 1; i < fields.size(); i++) {
      if (!fields.get(i).startsWith(" ") && !fields.get(i).isEmpty() && !splitter.isQuoted(i)) {
        return false;
      }
    }
    return fields.size() > 1;
  }

  private static boolean isBlank(List<String> fields) {
    for (int i = 0; i < fields.size(); i++) {
      if (!Spaces.isBlank(fields.get(i))) {
        return false;
      }
    }
    return true;
  }
}
