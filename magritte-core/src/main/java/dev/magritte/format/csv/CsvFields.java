package dev.magritte.format.csv;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.RecordType;
import dev.magritte.value.Work;
import java.io.Reader;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;

/**
 * Splits whole records into fields, with FastCSV where they have quotes. It holds the fields of the
 * latest record.
 */
final class CsvFields {
  /** About what a short string takes on the heap. */
  static final int BYTES_PER_FIELD = 48;

  private final List<String> fields = new ArrayList<>();
  private final BitSet quoted = new BitSet();
  private final RecentTexts texts = new RecentTexts();
  private final RecordReader input;
  private final Iterator<List<String>> records;

  CsvFields(char separator, char quote) {
    input = new RecordReader(separator);
    records =
        CsvReader.builder()
            .fieldSeparator(separator)
            .quoteCharacter(quote)
            .commentCharacter('\uFFFE')
            .skipEmptyLines(false)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .maxBufferSize(Integer.MAX_VALUE - 8)
            .build(new Handler(), input)
            .iterator();
  }

  /** Returns the fields of the framer's record, in a list that the next call reuses. */
  List<String> split(CsvFramer framer) {
    char[] record = framer.record();
    int length = framer.length();
    if (framer.holdsQuote()) {
      input.hold(record, length);
      return records.next();
    }
    clear();
    char separator = input.separator;
    for (int start = 0, end = 0; start <= length; start = ++end) {
      while (end < length && record[end] != separator) {
        end++;
      }
      add(record, start, end - start);
    }
    return fields;
  }

  private void clear() {
    fields.clear();
    quoted.clear();
  }

  private void add(char[] chars, int offset, int length) {
    Work.round(fields.size(), BYTES_PER_FIELD);
    fields.add(length == 0 ? "" : texts.of(fields.size(), chars, offset, length));
  }

  boolean isQuoted(int index) {
    return quoted.get(index);
  }

  private final class Handler extends CsvCallbackHandler<List<String>> {
    @Override
    protected RecordType getRecordType() {
      return RecordType.DATA;
    }

    @Override
    protected int getFieldCount() {
      return fields.size();
    }

    @Override
    protected void beginRecord(long line) {
      clear();
    }

    @Override
    protected void addField(char[] chars, int offset, int length, boolean isQuoted) {
      if (isQuoted) {
        quoted.set(fields.size());
      }
      add(chars, offset, length);
    }

    @Override
    protected void setComment(char[] chars, int offset, int length) {
      throw new IllegalStateException("comments are turned off");
    }

    @Override
    protected void setEmpty() {
      throw new IllegalStateException("every record has a separator");
    }

    @Override
    protected List<String> buildRecord() {
      fields.remove(fields.size() - 1);
      return fields;
    }
  }

  /**
   * Gives one record, an extra empty field and a line end. Without that field FastCSV takes the LF
   * for part of a CRLF when the last field is quoted and ends in CR.
   */
  private static final class RecordReader extends Reader {
    private final char separator;
    private char[] record = {};
    private int length;
    private int position;

    RecordReader(char separator) {
      this.separator = separator;
    }

    void hold(char[] chars, int count) {
      record = chars;
      length = count;
      position = 0;
    }

    @Override
    public int read(char[] into, int offset, int room) {
      if (position > length + 1) {
        throw new IllegalStateException("the CSV parser read past a whole record");
      }
      int count = Math.min(room, Math.max(0, length - position));
      System.arraycopy(record, Math.min(position, length), into, offset, count);
      position += count;
      while (count < room && position <= length + 1) {
        into[offset + count++] = position++ == length ? separator : '\n';
      }
      return count;
    }

    @Override
    public void close() {}
  }
}
