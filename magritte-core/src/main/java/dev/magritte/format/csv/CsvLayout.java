package dev.magritte.format.csv;

import dev.magritte.format.Origin;
import dev.magritte.format.csv.CsvTitle.Verdict;
import dev.magritte.value.Crash;
import dev.magritte.value.Printer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Guesses a table's separator and first line from the records at the top. It prefers the plain
 * reading, and refuses a text that has two. It decides as early as it can, since rows from a pipe
 * must not wait, but it refuses only after it has seen all the records that it may.
 */
final class CsvLayout {
  /** The separator, and the lines above the table. */
  record Guess(char separator, long skippedLines) {}

  private static final int MOST_TITLE_LINES = 10;

  private final Origin origin;
  private final CsvOptions options;
  private final CsvTop top;
  private final CsvSeparators separators;
  private long skipped;
  private boolean afterBlank;
  private boolean hasEmptyCell;

  CsvLayout(Origin origin, CsvOptions options) {
    this.origin = origin;
    this.options = options;
    top = new CsvTop(options.quote());
    separators = new CsvSeparators(top, options);
    skipped = options.skip() == null ? 0 : options.skip();
  }

  /** Takes the next record; returns false once more of them would not help. */
  boolean add(String text, long line) {
    String bare = text.replace(String.valueOf(options.quote()), "");
    if (top.size() == 0 && isSepLine(bare)) {
      separators.declare(bare.charAt(4));
      skipped = line;
    } else if (isBlankRow(text)) {
      // One column can hold "" or a separator that its header lacks, and those set nothing apart.
      String marks = bare.replace(" ", "");
      boolean isCell =
          marks.isEmpty()
              ? !text.isBlank()
              : top.size() > 0 && top.text(0).indexOf(marks.charAt(0)) < 0;
      hasEmptyCell |= isCell;
      afterBlank |= !isCell;
    } else {
      top.add(text, line, afterBlank);
      afterBlank = false;
    }
    return top.size() < MOST_TITLE_LINES + 2;
  }

  /** Returns the guess, or null if it needs more records and {@code isLast} is false. */
  @Nullable Guess guess(boolean isLast) {
    if (top.size() == 0) {
      return isLast ? new Guess(separators.plain(), skipped) : null;
    } else if (options.header() && top.size() < 2 && !isLast) {
      return null;
    } else if (!options.header() || options.skip() != null) {
      return from(0, isLast);
    }
    int lines = 0;
    while (lines < top.size() && CsvTitle.mayHold(top, separators, lines)) {
      lines++;
    }
    if (lines == 0 || (lines == top.size() && !isLast && startsOneColumn())) {
      return from(0, isLast);
    } else if (lines + 1 >= top.size() && !isLast) {
      return null;
    }
    // What looked like the last line of a title may be a header typed with spaces.
    for (lines = Math.min(lines, top.size() - 1); lines > 0; lines--) {
      Verdict verdict = new CsvTitle(top, separators, lines).verdict();
      if (verdict == Verdict.YES) {
        break;
      } else if (verdict == Verdict.DOUBT) {
        if (isLast) {
          throw twoHeaders(lines);
        }
        return null;
      }
    }
    return from(lines, isLast);
  }

  private @Nullable Guess from(int first, boolean isLast) {
    List<Character> best = separators.best(first);
    char separator = best.get(0);
    boolean mayBeOneColumn =
        first == 0
            && options.header()
            && !options.ragged()
            && separators.splitsOnlyTheHeader(separator);
    if (!isLast && (best.size() > 1 || mayBeOneColumn)) {
      return null;
    } else if (mayBeOneColumn && (top.size() > 2 || hasEmptyCell)) {
      separator = separators.plain();
    } else if (best.size() > 1) {
      String one = CsvSeparators.shown(separator);
      String other = CsvSeparators.shown(best.get(1));
      throw origin.error(
          top.line(first),
          "the separator could be %s or %s; say which, as in { separator = %s }"
              .formatted(one, other, one));
    }
    return new Guess(separator, first == 0 ? skipped : top.line(first) - 1);
  }

  private Crash twoHeaders(int lines) {
    return origin.error(
        top.line(0),
        "%s could be the header or a title; { skip = 0 } reads it as the header, and { skip = %d } starts at line %d"
            .formatted(Printer.brief(top.text(0)), top.line(lines) - 1, top.line(lines)));
  }

  /** Tells whether the records so far are one column, with no sign of a title. */
  private boolean startsOneColumn() {
    boolean mayBeTitle = top.isAfterBlank(1) || (top.hasSeveralWords(0) && top.hasSeveralWords(1));
    for (int i = 1; i < top.size(); i++) {
      mayBeTitle |= top.split(i, separators.likeliest(i)).width() > 1;
    }
    return !mayBeTitle;
  }

  private boolean isSepLine(String bare) {
    return bare.regionMatches(true, 0, "sep=", 0, 4)
        && bare.length() > 4
        && !Character.isLetterOrDigit(bare.charAt(4))
        && isBlankRow(bare.substring(5));
  }

  /** Tells whether a record is only empty cells. With two kinds of separator, one is a cell. */
  private boolean isBlankRow(String text) {
    String candidates = separators.candidates();
    return text.chars().filter(c -> candidates.indexOf(c) >= 0).distinct().count() < 2
        && candidates
            .chars()
            .anyMatch(c -> CsvSample.of(text, (char) c, options.quote()).filled().isEmpty());
  }
}
