package dev.magritte.format.csv;

import dev.magritte.format.Origin;
import dev.magritte.value.Crash;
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
  private final int escape;
  private final CsvAdvice advice;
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
  private boolean holdsQuote;
  private State state = State.FIELD_START;
  private int fields;
  private int fieldStart;
  private boolean holdsCr;
  private boolean afterEscape;
  private boolean needsQuotes;
  private boolean isFirst = true;
  private long recordLine;
  private long quoteLine;

  /** With several separators the table's own is not known yet, and faults are let pass. */
  CsvFramer(Origin origin, String separators, CsvOptions options, long skippedLines) {
    this.origin = origin;
    this.separators = separators;
    this.quote = options.quote();
    this.escape = options.escape() == null ? -1 : options.escape();
    this.advice = new CsvAdvice(options);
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

  boolean holdsQuote() {
    return holdsQuote;
  }

  long recordLine() {
    return recordLine;
  }

  /** Moves to the next record; returns false if the text so far completes none. */
  boolean next() {
    if (complete) {
      complete = false;
      holdsQuote = false;
      isFirst &= length == 0;
      holdsCr = false;
      length = 0;
      fields = 0;
      fieldStart = 0;
      state = State.FIELD_START;
    }
    while (position < text.length()) {
      if (length == 0 && !afterCr && takePlainLine()) {
        return finish();
      }
      char c = text.charAt(position++);
      boolean secondOfCrlf = afterCr && c == '\n';
      afterCr = c == '\r';
      if (length == 0 && !afterEscape) {
        recordLine = line;
      }
      if (afterEscape && acceptEscaped(c)) {
        continue;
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
    if (ended && afterEscape) {
      acceptEscaped('\n');
    }
    if (ended && state == State.QUOTED && isStrict()) {
      throw misplacedQuote("the quote that opens here is never closed");
    }
    return ended && length > 0 && finish();
  }

  /** Takes a whole line at once if it has no quote or escape and is within the limits. */
  private boolean takePlainLine() {
    if (escape >= 0 || line <= skippedLines) {
      return false;
    }
    int most = Math.min(origin.limits().stringLength(), origin.limits().collectionSize() - 1);
    int last = position + Math.min(text.length() - 1 - position, Math.min(most, record.length));
    for (int end = position; end <= last; end++) {
      char c = text.charAt(end);
      if (c == '\n' || c == '\r') {
        text.getChars(position, end, record, 0);
        length = end - position;
        position = end + 1;
        recordLine = line++;
        afterCr = c == '\r';
        crEndsRecords = afterCr;
        return true;
      } else if (c == quote) {
        break;
      }
    }
    return false;
  }

  private void accept(char c) {
    if (c == escape && state != State.AT_CLOSING_QUOTE && state != State.AFTER_CLOSING_QUOTE) {
      afterEscape = true;
      return;
    } else if (state == State.QUOTED) {
      state = c == quote ? State.AT_CLOSING_QUOTE : state;
    } else if (isSeparator(c)) {
      endField();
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

  /**
   * Handles the character after an escape, and tells whether that took it. Before an ordinary
   * character the escape is text itself, so that {@code C:\temp} loses nothing.
   */
  private boolean acceptEscaped(char c) {
    afterEscape = false;
    boolean takes = c == quote || c == escape || isSeparator(c);
    state = state == State.QUOTED ? state : State.PLAIN;
    if (!takes || !isStrict()) {
      // A guess needs only the shape of the record.
      append((char) escape);
      return takes;
    } else if (state == State.PLAIN) {
      needsQuotes |= c != escape;
    } else if (c == quote) {
      append(quote);
    }
    append(c);
    return true;
  }

  /** FastCSV knows no escapes, so a field that had them gets quotes instead. */
  private void endField() {
    if (needsQuotes) {
      needsQuotes = false;
      String mark = String.valueOf(quote);
      String field = new String(record, fieldStart, length - fieldStart);
      length = fieldStart;
      for (char c : (mark + field.replace(mark, mark + mark) + mark).toCharArray()) {
        append(c);
      }
    }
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
      append(c);
      throw misplacedQuote(fault);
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
    holdsQuote |= c == quote;
    record[length++] = c;
  }

  /** Line ends inside a field become LF if they are only the file's way of ending lines. */
  private boolean finish() {
    endField();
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

  private boolean isSeparator(char c) {
    return isStrict() ? c == separators.charAt(0) : separators.indexOf(c) >= 0;
  }

  private Crash misplacedQuote(String fault) {
    return origin.error(
        quoteLine, fault + "; " + advice.onQuote(new String(record, 0, length), isFirst));
  }
}
