package dev.magritte.format.csv;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Judges whether the records above one are a title, so that it is the header.
 *
 * <p>Two things speak for a title: a blank line under it, and a header whose names stand above
 * numbers. How much of that is needed depends on how well the text reads with no title. If it does
 * not read at all, little is needed. If the title would make a whole header, both are.
 */
final class CsvTitle {
  /** Whether a title is there. In doubt, the text reads well both with one and without. */
  enum Verdict {
    NO,
    DOUBT,
    YES
  }

  /** What tables hold for a missing number, which is no name of a column. */
  private static final Set<String> MISSING =
      Set.of("", "-", "--", ".", "?", "na", "n/a", "#n/a", "nan", "nil", "none", "null");

  private final CsvTop top;
  private final int lines;
  private final char separator;
  private final char plain;
  private final CsvSample header;
  private final List<CsvSample> rows;
  private final boolean isSetApart;
  private final boolean looksLikeData;
  private final boolean namesNumbers;

  /** Takes the count of the records that would be the title. */
  CsvTitle(CsvTop top, CsvSeparators separators, int lines) {
    this.top = top;
    this.lines = lines;
    plain = separators.likeliest(0);
    List<Character> best = separators.best(lines);
    separator = top.split(0, plain).width() > 1 && best.contains(plain) ? plain : best.get(0);
    header = top.split(lines, separator);
    rows = top.below(lines, separator);
    isSetApart = top.isSetApart(lines);
    boolean resembles = false;
    boolean names = false;
    for (int column = 0; column < header.width() && !rows.isEmpty(); column++) {
      resembles |= resembles(header.cell(column), rows.get(0).cell(column));
      names |= namesNumbers(column);
    }
    looksLikeData = resembles && header.indent() == 0;
    namesNumbers = names && !looksLikeData;
  }

  /** Tells whether a record has the shape of a title's line. */
  static boolean mayHold(CsvTop top, CsvSeparators separators, int index) {
    char separator = separators.likeliest(index);
    CsvSample line = top.split(index, separator);
    int cells = line.filled().size();
    if (index + 1 == top.size()) {
      return cells < 2 || line.isProse() || line.isLabelled();
    }
    CsvSample next = top.split(index + 1, separator);
    if (cells < 2) {
      // A lone cell further right than the next row's first is the name of a column.
      return line.indent() <= next.indent();
    }
    boolean isTypedTable =
        next.isProse() && next.width() == line.width() && !top.isSetApart(index + 1);
    boolean isDated =
        line.holdsNumber()
            && line.indent() == 0
            && !next.holdsNumber()
            && (cells == 2 || next.filled().size() > cells);
    return (line.isProse() && !isTypedTable) || line.isLabelled() || isDated;
  }

  Verdict verdict() {
    int columns = header.filled().size() + (header.indent() == 1 ? 1 : 0);
    boolean hasRows = rows.stream().anyMatch(row -> row.width() > 1);
    if (columns < 2 || !(hasRows || (rows.isEmpty() && isSetApart))) {
      return Verdict.NO;
    }
    for (int i = lines - 1; i >= 0; i--) {
      if (top.split(i, separator).filled().size() > 1) {
        return underSeveralCells(top.split(i, separator));
      }
    }
    CsvSample first = top.split(0, plain);
    if (!top.below(0, plain).stream().allMatch(row -> row.fitsUnder(first))) {
      return whereNothingElseFits();
    } else if (first.width() == 1) {
      return againstOneColumn();
    }
    return plain == separator ? againstUnnamedColumns() : byBothSigns();
  }

  /** The nearest line of several cells could be the header itself. */
  private Verdict underSeveralCells(CsvSample rival) {
    if (looksLikeData || (!rows.isEmpty() && !rows.get(0).fitsUnder(header))) {
      return Verdict.NO;
    } else if (rival.filled().size() != header.width()) {
      return isSetApart || namesNumbers ? Verdict.YES : Verdict.NO;
    } else if (rival.isLabelled() && !rows.isEmpty()) {
      return isSetApart || namesNumbers || rival.holdsNumber() ? Verdict.YES : Verdict.DOUBT;
    }
    return byBothSigns();
  }

  private Verdict byBothSigns() {
    if (isSetApart && namesNumbers) {
      return Verdict.YES;
    }
    return namesNumbers || (isSetApart && !looksLikeData && !rows.isEmpty())
        ? Verdict.DOUBT
        : Verdict.NO;
  }

  /** With no title the text is refused, but it may still be one column with stray commas. */
  private Verdict whereNothingElseFits() {
    if (namesNumbers || (isSetApart && !isOnlyData())) {
      return Verdict.YES;
    }
    boolean isProse = header.isProse() && rows.stream().allMatch(CsvSample::isProse);
    boolean isPadded = top.split(0, separator).width() > 1;
    if (!isShort() || looksLikeData || isProse || isPadded) {
      return Verdict.NO;
    }
    return rows.stream().allMatch(row -> row.width() > 1) ? Verdict.YES : Verdict.DOUBT;
  }

  /** The text is also one column whose cells hold a separator, as lists of tags do. */
  private Verdict againstOneColumn() {
    if (namesNumbers || isClearlyApart()) {
      return Verdict.YES;
    }
    boolean isListOfTags = separator == '|' && !top.hasSeveralWords(0);
    boolean rowsFit = rows.stream().allMatch(row -> row.fitsUnder(header));
    return isSetApart || (rowsFit && !isListOfTags) ? Verdict.DOUBT : Verdict.NO;
  }

  /** A spreadsheet pads a title with empty cells, so it is also a header that lacks names. */
  private Verdict againstUnnamedColumns() {
    if (namesNumbers || isClearlyApart()) {
      return Verdict.YES;
    } else if (isSetApart) {
      return Verdict.DOUBT;
    } else if (looksLikeData || rows.stream().anyMatch(row -> row.filled().size() == 1)) {
      return Verdict.NO;
    }
    boolean lacksSeveral = header.filled().size() > 2 && isShort() && top.hasSeveralWords(0);
    return lacksSeveral ? Verdict.YES : Verdict.DOUBT;
  }

  /** A blank line is also an empty cell of one column, so the lines above must read as a title. */
  private boolean isClearlyApart() {
    return isSetApart && !rows.isEmpty() && !isOnlyData() && (lines == 1 || arePhrases());
  }

  /** More lines than this, or lines of single words, are as likely to be rows. */
  private boolean isShort() {
    return lines == 1 || (lines == 2 && arePhrases());
  }

  private boolean arePhrases() {
    return IntStream.range(0, lines).allMatch(top::hasSeveralWords);
  }

  private boolean isOnlyData() {
    return looksLikeData
        && header.filled().stream().map(String::strip).allMatch(CsvSample::startsAsNumber);
  }

  private boolean namesNumbers(int column) {
    String name = header.cell(column);
    boolean found = false;
    for (CsvSample row : rows) {
      String cell = row.cell(column);
      if (CsvSample.startsAsNumber(cell) && !resembles(name, cell)) {
        found = true;
      } else if (!isMissing(cell) && !found) {
        return false;
      }
    }
    return found && !isMissing(name);
  }

  private static boolean isMissing(String cell) {
    return MISSING.contains(cell.toLowerCase(Locale.ROOT));
  }

  /** Tells whether two cells are numbers with the same unit. A year above a count is a name. */
  private static boolean resembles(String upper, String lower) {
    return CsvSample.startsAsNumber(upper)
        && CsvSample.startsAsNumber(lower)
        && letters(upper).equals(letters(lower))
        && !(startsWithYear(upper) && !startsWithYear(lower));
  }

  private static List<Integer> letters(String cell) {
    return cell.chars().filter(Character::isLetter).limit(8).boxed().toList();
  }

  private static boolean startsWithYear(String cell) {
    return (cell.startsWith("19") || cell.startsWith("20"))
        && cell.chars().takeWhile(Character::isDigit).count() == 4
        && !cell.startsWith(".", 4);
  }
}
