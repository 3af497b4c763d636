package dev.magritte.system.file;

import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.value.OverLimit;

/** Outputs a file's text up to a separator. The file is the process's input. */
public final class ReadUntil extends Frame {
  private final FileSource file;
  private final String separator;

  /** The lines so far, each with a line feed. */
  private final StringBuilder text = new StringBuilder();

  private boolean ended;

  public ReadUntil(FileSource file, String separator) {
    this.file = file;
    this.separator = separator;
  }

  @Override
  protected void run(Proc p) {
    if (ended) {
      p.pop();
      return;
    }
    String piece = text.length() == 0 && !p.hasWakeValue() ? file.takeFromRest(separator) : null;
    Object line = piece == null ? p.read() : null;
    if (piece != null) {
      end(p, piece);
    } else if (line == Channel.END) {
      end(p, text.length() == 0 ? Status.FAILED : text.substring(0, text.length() - 1));
    } else if (line != null) {
      add(p, line.toString());
    }
  }

  private void add(Proc p, String line) {
    int unsearched = Math.max(0, text.length() - separator.length() + 1);
    int end = text.append(line).append('\n').indexOf(separator, unsearched);
    OverLimit.checkLength(end < 0 ? text.length() - 1 : end, p.limits());
    if (end >= 0) {
      int left = text.length() - end - separator.length();
      if (left > 0) {
        file.unread(line, line.length() + 1 - left);
      }
      end(p, text.substring(0, end));
    }
  }

  private void end(Proc p, Object result) {
    ended = true;
    p.finish(result);
  }
}
