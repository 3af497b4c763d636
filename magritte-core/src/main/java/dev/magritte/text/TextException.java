package dev.magritte.text;

import java.io.IOException;

/** Input that cannot be read as text. The message is {@code name:line: reason}, ready to show. */
public final class TextException extends IOException {
  private static final long serialVersionUID = 1;

  private final boolean tooLong;

  TextException(String name, long line, String reason, boolean tooLong) {
    super(name + ":" + line + ": " + reason);
    this.tooLong = tooLong;
  }

  /** Tells whether the text was over the caller's limit on length, rather than malformed. */
  public boolean isTooLong() {
    return tooLong;
  }

  /** A host's reader is reported by this text, in which a class's name would help no one. */
  @Override
  @SuppressWarnings("OverrideThrowableToString")
  public String toString() {
    return String.valueOf(getMessage());
  }
}
