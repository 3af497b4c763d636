package dev.magritte.system.file;

import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.system.io.ByteSource;
import dev.magritte.system.io.Decoding;
import dev.magritte.system.io.ReadAhead;
import dev.magritte.system.io.TakesBytes;
import dev.magritte.text.TextInput;
import dev.magritte.value.Crash;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** The channel that gives a file's lines or, to a first reader that wants them, its bytes. */
public final class FileSource extends OpenFile {
  private final ByteSource file;
  private final ReadAhead lines;
  private boolean hasBytes;
  private boolean ended;

  /** A line of which {@code read-until} has taken the start. */
  private @Nullable String rest;

  private int restFrom;

  /** With a named encoding every reader gets lines, since bytes would lose it. */
  public FileSource(Proc p, ByteSource file, @Nullable Charset encoding, Decoding decoding) {
    super(p.realm(), file.name());
    this.hasBytes = encoding == null;
    this.file = file;
    this.lines = new ReadAhead(p, file, decoding, () -> realm().scheduler().post(this::serve));
  }

  static FileSource forRedirect(Proc p, String path) {
    String advice = "save it as UTF-8, or read it with 'read-lines { encoding = NAME }'";
    int most = p.limits().stringLength();
    Decoding lines = (in, name) -> Decoding.lines(TextInput.of(in, name).advising(advice), most);
    return new FileSource(p, InputFile.of(p, path), null, lines);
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

  @Override
  public Status closeFile() {
    ended = true;
    lines.close();
    markClosed();
    return Status.OK;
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
