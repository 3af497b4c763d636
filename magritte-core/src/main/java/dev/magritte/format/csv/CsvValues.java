package dev.magritte.format.csv;

import dev.magritte.format.Origin;
import dev.magritte.format.ValueParser;
import dev.magritte.value.Work;
import org.jspecify.annotations.Nullable;

/** Parses CSV. It holds back the top of the text until the layout is known, then reads it again. */
public final class CsvValues implements ValueParser {
  /** The text to look at for a layout: more than this means blank lines or a quote left open. */
  private static final int MOST_HELD = 1 << 20;

  private final Origin origin;
  private final CsvOptions options;
  private final CsvLayout layout;
  private StringBuilder held = new StringBuilder();
  private long heldFromLine = 1;
  private CsvFramer framer;
  private @Nullable CsvTable table;
  private boolean ended;

  public CsvValues(Origin origin, CsvOptions options) {
    this.origin = origin;
    this.options = options;
    this.layout = new CsvLayout(origin, options);
    String separators =
        CsvLayout.SEPARATORS + (options.separator() == null ? "" : options.separator());
    long skip = options.skip() == null ? 0 : options.skip();
    this.framer = new CsvFramer(origin, separators, options.quote(), skip);
  }

  @Override
  public void feed(String text) {
    Work.spend(text.length());
    if (table == null) {
      if (framer.isSkipping()) {
        held.setLength(0);
        heldFromLine = framer.line();
      }
      held.append(text);
    }
    framer.feed(text);
  }

  @Override
  public void end() {
    ended = true;
    framer.end();
  }

  @Override
  public @Nullable Object next() {
    CsvTable rows = table == null ? findLayout() : table;
    for (long round = 0; rows != null && framer.next(); round++) {
      Work.round(round);
      Object row = rows.row(framer);
      if (row != null) {
        return row;
      }
    }
    return null;
  }

  private @Nullable CsvTable findLayout() {
    boolean wantsMore = true;
    while (wantsMore && framer.next()) {
      wantsMore = layout.add(new String(framer.record(), 0, framer.length()), framer.recordLine());
    }
    CsvLayout.Guess guess = layout.guess(ended || !wantsMore || held.length() > MOST_HELD);
    if (guess == null) {
      return null;
    }
    String separator = String.valueOf(guess.separator());
    framer = new CsvFramer(origin, separator, options.quote(), guess.skippedLines());
    framer.startAt(heldFromLine);
    framer.feed(held.toString());
    held = new StringBuilder();
    if (ended) {
      framer.end();
    }
    table = new CsvTable(origin, options, guess.separator());
    return table;
  }
}
