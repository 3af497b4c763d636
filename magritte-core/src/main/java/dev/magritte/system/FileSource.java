package dev.magritte.system;

import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Realm;
import dev.magritte.value.Crash;
import org.jspecify.annotations.Nullable;

/** The channel that gives a file's lines or, to a first reader that wants them, its bytes. */
final class FileSource extends FileEnd {
  private final ByteSource file;
  private final Inflow lines;
  private boolean hasBytes;
  private boolean ended;

  /** A line of which {@code read-until} has taken the start. */
  private @Nullable String rest;

  private int restFrom;

  /** Unless it {@code givesBytes}, every reader gets lines: a named encoding must not be lost. */
  FileSource(Realm realm, ByteSource file, Decoding decoding, boolean givesBytes) {
    super(realm, file.name());
    this.hasBytes = givesBytes;
    this.file = file;
    this.lines =
        new Inflow(
            file,
            decoding,
            realm.host().executor(),
            realm.limits(),
            () -> realm.scheduler().post(this::serve));
  }

  @Override
  public @Nullable Object poll(Proc reader) {
    if (hasBytes && !ended && TakesBytes.holdsFor(reader.top())) {
      ended = true;
      return file;
    }
    Object value = peek();
    if (value != null && value != END) {
      skip();
      observeHandoff(null, reader, value);
    }
    return value;
  }

  @Override
  public boolean hasValue(Proc reader) {
    Object value = peek();
    return value != null && value != END;
  }

  @Override
  public boolean isDrained() {
    return ended;
  }

  @Override
  public boolean offer(Proc writer, Object value) {
    throw new Crash("cannot write to " + name() + ": it is open for reading");
  }

  /** Leaves the part of a line from {@code from} on to be read next. */
  void unread(String line, int from) {
    rest = line;
    restFrom = from;
  }

  /** Takes the text before a separator, if it is in the line that has been begun. */
  @Nullable String takeFromRest(String separator) {
    int end = rest == null || ended ? -1 : rest.indexOf(separator, restFrom);
    if (rest == null || end < 0) {
      return null;
    }
    String piece = rest.substring(restFrom, end);
    restFrom = end + separator.length();
    return piece;
  }

  void closeFile() {
    ended = true;
    lines.close();
    markClosed();
  }

  @Override
  void closeForRealm() {
    lines.close();
  }

  @Override
  protected void readersLeft(Proc last) {
    if (closesWhenLeft()) {
      closeFile();
    }
  }

  @Override
  protected void writersLeft(Proc last) {}

  private @Nullable Object peek() {
    if (ended) {
      return END;
    }
    hasBytes = false;
    if (rest != null && restFrom < rest.length()) {
      return rest.substring(restFrom);
    }
    Object value = lines.peek();
    // A separator at the end of the last line leaves nothing more to read.
    ended = value == END;
    return rest == null || value == null || ended ? value : "";
  }

  private void skip() {
    if (rest != null) {
      rest = null;
    } else {
      lines.poll();
    }
  }

  private void serve() {
    try {
      while (hasWaitingReader()) {
        Object value = peek();
        if (value == null) {
          break;
        } else if (value == END) {
          close();
        } else if (giveToReader(null, value)) {
          skip();
        }
      }
    } catch (Crash failure) {
      // Closing wakes the readers, and each meets the crash when it polls again.
      close();
    }
    waitersChanged();
  }
}
