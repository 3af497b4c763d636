package dev.magritte.format.csv;

import dev.magritte.format.Origin;
import java.util.Arrays;

/**
 * Finds where CSV records end as text arrives. FastCSV pulls its input and accepts a quote that is
 * never closed, so it is given only records that are whole and sound.
 */
final class CsvFramer {
  private enum State {
    FIELD_START,
    PLAIN,
    QUOTED,
    AT_CLOSING_QUOTE,
    AFTER_CLOSING_QUOTE
  }

  private final Origin origin;
  private final String separators;
  private final char quote;
  private final long skippedLines;
  private String text = "";
  private int position;
  private boolean ended;
  private long line = 1;
  private boolean afterCr;
  private boolean crEndsRecords;

  private char[] record = new char[128];
  private int length;
  private boolean complete;
  private State state = State.FIELD_START;
  private int fields;
  private int fieldStart;
  private boolean holdsCr;
  private long recordLine;
  private long quoteLine;

  /** With several separators the table's own is not known yet, and faults are let pass. */
  CsvFramer(Origin origin, String separators, char quote, long skippedLines) {
    this.origin = origin;
    this.separators = separators;
    this.quote = quote;
    this.skippedLines = skippedLines;
  }

  /** Takes the line that the text starts in, if the lines before it have been dropped. */
  void startAt(long firstLine) {
    line = firstLine;
  }

  long line() {
    return line;
  }

  /** Tells whether all text so far is skipped, and can be dropped without splitting a CRLF. */
  boolean isSkipping() {
    return line <= skippedLines && !afterCr;
  }

  void feed(String more) {
    text = more;
    position = 0;
  }

  void end() {
    ended = true;
  }

  /** Returns the record's characters, of which {@link #length} count. It has no line end. */
  char[] record() {
    return record;
  }

  int length() {
    return length;
  }

  long recordLine() {
    return recordLine;
  }

  /** Moves to the next record; returns false if the text so far completes none. */
  boolean next() {
    if (complete) {
      complete = false;
      holdsCr = false;
      length = 0;
      fields = 0;
      fieldStart = 0;
      state = State.FIELD_START;
    }
    while (position < text.length()) {
      char c = text.charAt(position++);
      boolean secondOfCrlf = afterCr && c == '\n';
      afterCr = c == '\r';
      if (length == 0) {
        recordLine = line;
      }
      if (c != '\n' && c != '\r') {
        if (line > skippedLines) {
          accept(c);
        }
      } else if (state == State.QUOTED) {
        line += secondOfCrlf ? 0 : 1;
        holdsCr |= afterCr;
        append(c);
      } else if (!secondOfCrlf && line++ > skippedLines) {
        crEndsRecords = afterCr;
        return finish();
      }
    }
    if (ended && state == State.QUOTED && isStrict()) {
      throw origin.error(
          quoteLine, "the quote that opens here is never closed; " + quotesAsTextAdvice());
    }
    return ended && length > 0 && finish();
  }

  private void accept(char c) {
    if (state == State.QUOTED) {
      state = c == quote ? State.AT_CLOSING_QUOTE : state;
    } else if (isStrict() ? c == separators.charAt(0) : separators.indexOf(c) >= 0) {
      state = State.FIELD_START;
      fieldStart = length + 1;
      if (++fields >= origin.limits().collectionSize() && isStrict()) {
        throw origin.over("collection size", origin.limits().collectionSize(), line, "");
      }
    } else if (state == State.FIELD_START) {
      if (c == quote) {
        // People type a space after the separator, also before a quote.
        length = fieldStart;
        state = State.QUOTED;
        quoteLine = line;
      } else if (c != ' ') {
        state = State.PLAIN;
      }
    } else if (state != State.PLAIN && !followsQuote(c)) {
      return;
    }
    append(c);
  }

  /** Handles a character after a closing quote, and tells whether the record keeps it. */
  private boolean followsQuote(char c) {
    if (c == ' ') {
      state = State.AFTER_CLOSING_QUOTE;
      return false;
    } else if (c == quote && state == State.AT_CLOSING_QUOTE) {
      state = State.QUOTED;
    } else if (isStrict()) {
      String fault =
          quoteLine < line
              ? "the quote that opens here is not closed until line " + line + ", in mid-field"
              : "text follows a closing quote, and a quote inside a field must be doubled";
      throw origin.error(quoteLine, fault + "; " + quotesAsTextAdvice());
    } else {
      state = State.PLAIN;
    }
    return true;
  }

  private void append(char c) {
    int most = origin.limits().stringLength();
    if (length >= most) {
      String remark = state == State.QUOTED ? ", where a quote may not be closed" : "";
      throw origin.over("string length", most, recordLine, remark);
    } else if (length == record.length) {
      record = Arrays.copyOf(record, (int) Math.min(most, 2L * length));
    }
    record[length++] = c;
  }

  /** Line ends inside a field become LF if they are only the file's way of ending lines. */
  private boolean finish() {
    if (holdsCr && crEndsRecords) {
      String plain = new String(record, 0, length).replace("\r\n", "\n").replace('\r', '\n');
      length = plain.length();
      plain.getChars(0, length, record, 0);
    }
    complete = true;
    return true;
  }

  private boolean isStrict() {
    return separators.length() == 1;
  }

  private static String quotesAsTextAdvice() {
    return "{ quote = none } reads quotes as text";
  }
}
