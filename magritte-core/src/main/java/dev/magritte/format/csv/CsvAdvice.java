package dev.magritte.format.csv;

import java.util.List;

/** Chooses the options that a refusal names, from what the refused record holds. */
final class CsvAdvice {
  /** A record this near the top may still belong to a title, or be the true header. */
  private static final int NEAR_TOP = 50;

  private static final String ESCAPE = "{ escape = '\\' } reads what follows a backslash as text";
  private static final String ENCODING =
      "the text holds NUL characters, so it may need { encoding = NAME }, such as utf-16le";

  static final String NO_HEADER = "{ header = $false } reads rows with no header";
  static final String SKIP = "{ skip = N } passes over N lines above the header";

  private final CsvOptions options;

  CsvAdvice(CsvOptions options) {
    this.options = options;
  }

  /** Advises on a quote in the wrong place, given its record so far. */
  String onQuote(String record, boolean isFirstRecord) {
    if (record.indexOf('\0') >= 0) {
      return ENCODING;
    } else if (options.escape() == null && record.contains("\\" + options.quote())) {
      return ESCAPE;
    }
    return "{ quote = none } reads quotes as text" + (isFirstRecord ? ", and " + SKIP : "");
  }

  /** Advises on a row of the wrong length, in a table that starts at {@code firstLine}. */
  String onLength(List<String> fields, int wanted, char separator, long firstLine, long line) {
    String ragged = "{ ragged = $true } accepts such rows";
    boolean isLong = fields.size() > wanted;
    if (fields.stream().anyMatch(field -> field.indexOf('\0') >= 0)) {
      return ENCODING;
    } else if (isLong && options.escape() == null && hasEscapedSeparator(fields)) {
      return ESCAPE + ", and " + ragged;
    }
    String advice = ragged;
    if (isLong && separator == ',' && CsvNumbers.splitsNumber(fields)) {
      advice +=
          wanted == 1
              ? ", { decimal = , } reads decimal commas"
              : " (but a number with a comma in it needs quotes)";
    }
    if (line - firstLine <= NEAR_TOP || wanted == 1) {
      advice +=
          ", { skip = N } passes over N lines above the table (%d to start it here, not at line %d)"
                  .formatted(line - 1, firstLine)
              + ", and { separator = … } replaces "
              + CsvSeparators.shown(separator);
    }
    return advice;
  }

  private static boolean hasEscapedSeparator(List<String> fields) {
    return fields.subList(0, fields.size() - 1).stream().anyMatch(field -> field.endsWith("\\"));
  }
}
