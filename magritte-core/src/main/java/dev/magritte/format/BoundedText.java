package dev.magritte.format;

import dev.magritte.common.Limits;
import dev.magritte.value.OverLimit;
import dev.magritte.value.Work;
import java.io.Writer;

/** Collects text, up to the limit on a string's length. */
public final class BoundedText extends Writer {
  private final StringBuilder text = new StringBuilder();
  private final Limits limits;

  public BoundedText(Limits limits) {
    this.limits = limits;
  }

  @Override
  public void write(char[] chars, int offset, int length) {
    checkRoom(length);
    Work.spend(length);
    text.append(chars, offset, length);
  }

  @Override
  public void write(String more) {
    checkRoom(more.length());
    Work.spend(more.length());
    text.append(more);
  }

  public void checkRoom(long length) {
    OverLimit.checkLength(text.length() + length, limits);
  }

  /** Returns the text so far, and starts again. */
  public String take() {
    Work.allocate(2L * text.length());
    String taken = text.toString();
    text.setLength(0);
    return taken;
  }

  @Override
  public void flush() {}

  @Override
  public void close() {}
}
