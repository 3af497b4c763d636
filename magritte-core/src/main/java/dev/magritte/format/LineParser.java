package dev.magritte.format;

import dev.magritte.value.Work;
import org.jspecify.annotations.Nullable;

/** A parser that takes whole lines, whichever way they end. */
public abstract class LineParser implements ValueParser {
  protected final Origin origin;
  protected final DocumentSize size;
  private final StringBuilder begun = new StringBuilder();
  private String text = "";
  private int position;
  private long line;
  private boolean afterCr;
  private boolean ended;
  private boolean finished;

  protected LineParser(Origin origin) {
    this.origin = origin;
    this.size = new DocumentSize(origin, this::place, "");
  }

  /** Takes a line without its end, and returns the value that it completes, if there is one. */
  protected abstract @Nullable Object take(String content);

  /** Returns the value that the end of the text completes, if there is one. */
  protected abstract @Nullable Object finish();

  /** Returns the number of the last line that was taken. */
  protected final long line() {
    return line;
  }

  /** Returns the line that a limit's error names. */
  protected long place() {
    return Math.max(1, line);
  }

  @Override
  public final void feed(String more) {
    Work.spend(more.length());
    text = more;
    position = 0;
  }

  @Override
  public final void end() {
    feed(begun.isEmpty() ? "" : "\n");
    ended = true;
  }

  @Override
  public final @Nullable Object next() {
    for (String content = nextLine(); content != null; content = nextLine()) {
      Work.round(line++);
      Object value = take(content);
      if (value != null) {
        return value;
      }
    }
    if (!ended || finished) {
      return null;
    }
    finished = true;
    return finish();
  }

  private @Nullable String nextLine() {
    if (afterCr && position < text.length()) {
      afterCr = false;
      position += text.charAt(position) == '\n' ? 1 : 0;
    }
    int end = position;
    while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
      end++;
    }
    size.checkLength((long) begun.length() + end - position);
    begun.append(text, position, end);
    position = end;
    if (end == text.length()) {
      return null;
    }
    afterCr = text.charAt(position++) == '\r';
    String content = begun.toString();
    begun.setLength(0);
    return content;
  }
}
