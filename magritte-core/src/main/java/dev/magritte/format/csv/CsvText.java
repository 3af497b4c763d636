package dev.magritte.format.csv;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import dev.magritte.common.Limits;
import dev.magritte.format.BoundedText;
import dev.magritte.format.json.Json;
import dev.magritte.value.Crash;
import dev.magritte.value.Environments;
import dev.magritte.value.Nil;
import dev.magritte.value.Numbers;
import dev.magritte.value.Numerals;
import dev.magritte.value.Printer;
import dev.magritte.value.Sequences;
import dev.magritte.value.Values;
import dev.magritte.value.Vector;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes environments or vectors as the records of one CSV table. */
public final class CsvText {
  /** With their full-width forms, which spreadsheets for East Asia also run. */
  private static final String FORMULA_STARTS = "=+-@\uFF1D\uFF0B\uFF0D\uFF20";

  private final Limits limits;
  private final boolean escapesFormulas;
  private final char decimal;
  private final List<String> textColumns;
  private final boolean columnsAreGiven;
  private final BoundedText text;
  private final CsvWriter writer;
  private @Nullable List<String> columns;
  private boolean owesHeader;
  private boolean owesBom;
  private boolean isHeader;
  private int width;
  private long length;
  private long rows;

  public CsvText(CsvStyle style, Limits limits) {
    this.limits = limits;
    this.escapesFormulas = style.escapesFormulas();
    this.columns = style.columns();
    this.columnsAreGiven = columns != null;
    this.owesHeader = style.header();
    this.owesBom = style.bom();
    this.textColumns = style.text();
    this.decimal = style.decimal();
    this.text = new BoundedText(limits);
    this.writer =
        CsvWriter.builder()
            .fieldSeparator(style.separator())
            .commentCharacter('\uFFFE')
            .lineDelimiter(LineDelimiter.LF)
            .quoteStrategy(new Quotes())
            .autoFlush(true)
            .build(text);
  }

  /** Returns the records for a row, without line ends: its own, after the header if that is due. */
  public List<Object> records(Object row) {
    rows++;
    List<String> cells =
        Json.isArray(row) ? fromVector(Sequences.toVector(row)) : fromEnvironment(row);
    if (rows == 1 && columns != null) {
      for (String name : textColumns) {
        if (!columns.contains(name)) {
          throw new Crash(CsvColumns.noSuchColumn("text", name));
        }
      }
    }
    if (cells.isEmpty()) {
      throw new Crash("row " + rows + " has no fields, and CSV has no form for that");
    }
    List<Object> records = header();
    records.add(record(cells));
    return records;
  }

  /** Returns the header, if its names are known and it has not been returned before. */
  public List<Object> header() {
    List<Object> records = new ArrayList<>(2);
    if (owesHeader && columns != null) {
      List<String> names = new ArrayList<>(columns);
      names.replaceAll(this::guarded);
      isHeader = true;
      records.add(record(names));
      isHeader = false;
    }
    owesHeader = false;
    return records;
  }

  private List<String> fromVector(Vector row) {
    if (columns != null && row.size() != columns.size()) {
      throw new Crash(
          "row %d has %d fields, but the header has %d"
              .formatted(rows, row.size(), columns.size()));
    }
    List<String> cells = new ArrayList<>(row.size());
    for (Object value : row.values()) {
      add(cells, Values.read(value));
    }
    return cells;
  }

  private List<String> fromEnvironment(Object row) {
    if (!Environments.hasFields(row)) {
      throw Values.expected("an environment or a vector as row " + rows, row);
    } else if (columns == null && rows > 1) {
      throw new Crash("row " + rows + " is an environment, but the rows before it were vectors");
    } else if (columns == null) {
      columns = Environments.keys(row);
    }
    List<String> cells = new ArrayList<>(columns.size());
    int found = 0;
    for (String column : columns) {
      Object value = Environments.find(row, column);
      if (value == null && !columnsAreGiven) {
        throw otherKeys("lacks the key " + Printer.brief(column) + " of the first row");
      }
      found += value == null ? 0 : 1;
      add(cells, value == null ? "" : Values.read(value));
    }
    if (found < Environments.size(row)) {
      List<String> extra = new ArrayList<>(Environments.keys(row));
      extra.removeAll(new HashSet<>(columns));
      throw otherKeys("has the key " + Printer.brief(extra.get(0)) + ", which is no column");
    }
    return cells;
  }

  private Crash otherKeys(String fault) {
    return new Crash("row " + rows + " " + fault + "; { header = [a b …] } names all the columns");
  }

  private void add(List<String> cells, Object value) {
    String cell = cell(value);
    cell = decimal == '.' || isText(cells.size()) ? cell : withDecimalMark(cell);
    length = (cells.isEmpty() ? 0 : length) + cell.length();
    text.checkRoom(length);
    cells.add(cell);
  }

  private String cell(Object value) {
    if (value == Nil.NIL) {
      return "";
    } else if (Numbers.is(value) || value instanceof Boolean) {
      return Printer.print(value, limits);
    } else if (Json.isContainer(value)) {
      return Json.text(value, 0, limits);
    } else if (!Json.isTextual(value)) {
      throw new Crash("CSV has no form for " + Values.describe(value) + " in row " + rows);
    }
    return guarded(Printer.print(value, limits));
  }

  private boolean isText(int column) {
    return textColumns.contains(columns == null ? Integer.toString(column) : columns.get(column));
  }

  /** The fields that were read are text, so text that spells a number gets the mark too. */
  private String withDecimalMark(String cell) {
    int point = cell.indexOf('.');
    if (point < 0 || !Numerals.spellsNumber(cell)) {
      return cell;
    }
    boolean hasWhole = point > 0 && Character.isDigit(cell.charAt(point - 1));
    return cell.substring(0, point) + (hasWhole ? "" : "0") + decimal + cell.substring(point + 1);
  }

  private String guarded(String cell) {
    return escapesFormulas && startsFormula(cell, 0) && !WrittenNumbers.isNumberOrSign(cell)
        ? "'" + cell
        : cell;
  }

  private String record(List<String> cells) {
    width = cells.size();
    if (owesBom) {
      owesBom = false;
      text.write("\uFEFF");
    }
    writer.writeRecord(cells);
    String line = text.take();
    return line.substring(0, line.length() - 1);
  }

  private static boolean startsFormula(String cell, int from) {
    for (int i = from; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (FORMULA_STARTS.indexOf(c) >= 0 || (i == 0 && (c == '\t' || c == '\r'))) {
        return true;
      } else if (c > ' ' && !Character.isSpaceChar(c) && c != '\uFEFF') {
        return false;
      }
    }
    return false;
  }

  /** Quotes, beyond what CSV demands, the cells that a reader who guesses would get wrong. */
  private final class Quotes implements QuoteStrategy {
    @Override
    public boolean quoteEmpty(int line, int index) {
      return width == 1;
    }

    @Override
    public boolean quoteValue(int line, int index, String cell) {
      for (int i = 0; i < cell.length(); i++) {
        boolean couldSeparate = CsvSeparators.COMMON.indexOf(cell.charAt(i)) >= 0;
        if (couldSeparate && (isHeader || width == 1 || startsFormula(cell, i + 1))) {
          return true;
        }
      }
      return cell.startsWith(" ") || cell.endsWith(" ");
    }
  }
}
