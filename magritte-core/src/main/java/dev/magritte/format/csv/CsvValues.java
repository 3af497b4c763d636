package dev.magritte.format.csv;

import dev.magritte.format.Origin;
import dev.magritte.format.ValueParser;
import dev.magritte.value.Crash;
import dev.magritte.value.Work;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/** Parses CSV. It holds back the top of the text until the layout is known, then reads it again. */
public final class CsvValues implements ValueParser {
  /** The text to look at for a layout: more than this means blank lines or a quote left open. */
  private static final int MOST_HELD = 1 << 20;

  /** The rows that may wait for one that shows what the point in 52.520 means. */
  private static final int MOST_WAITING = 1000;

  private final Origin origin;
  private final CsvOptions options;
  private final CsvLayout layout;
  private StringBuilder held = new StringBuilder();
  private long heldFromLine = 1;
  private CsvFramer framer;
  private @Nullable CsvTable table;
  private boolean ended;
  private final ArrayDeque<Object> waiting = new ArrayDeque<>();
  private long waitingLength;
  private boolean mayWait = true;
  private @Nullable Crash failure;

  public CsvValues(Origin origin, CsvOptions options) {
    this.origin = origin;
    this.options = options;
    this.layout = new CsvLayout(origin, options);
    String separators =
        CsvSeparators.COMMON + (options.separator() == null ? "" : options.separator());
    long skip = options.skip() == null ? 0 : options.skip();
    this.framer = new CsvFramer(origin, separators, options, skip);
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
    if (rows == null) {
      return null;
    } else if (waiting.isEmpty() && failure == null) {
      Object row = read(rows);
      if (row == null || !mayWait || !rows.numbers().isInDoubt()) {
        return row;
      }
      waiting.add(row);
    }
    if (failure == null && !readAhead(rows)) {
      return null;
    } else if (waiting.isEmpty() && failure != null) {
      throw failure;
    }
    return waiting.poll();
  }

  private @Nullable Object read(CsvTable rows) {
    for (long round = 0; framer.next(); round++) {
      Work.round(round);
      Object row = rows.row(framer);
      if (row != null) {
        return row;
      }
    }
    return null;
  }

  /** Reads on while the waiting rows may be wrong; returns false if that needs more text. */
  private boolean readAhead(CsvTable rows) {
    try {
      while (mayWait && rows.numbers().isInDoubt()) {
        Object row = read(rows);
        if (row == null) {
          return ended;
        }
        waiting.add(row);
        waitingLength += framer.length();
        mayWait = waiting.size() < MOST_WAITING && waitingLength < MOST_HELD;
      }
    } catch (Crash refusal) {
      failure = refusal;
      if (rows.numbers().isRefuted()) {
        waiting.clear();
      }
    }
    return true;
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
    framer = new CsvFramer(origin, separator, options, guess.skippedLines());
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
