package dev.magritte.common;

import dev.magritte.text.TextInput;
import java.io.InputStream;
import java.io.Reader;
import java.util.Objects;

/** Decodes a host's bytes as scripts' own files are decoded. Thread-safe. */
public final class TextReaders {
  private TextReaders() {}

  /**
   * Returns a reader that finds the stream's encoding: UTF-8, UTF-16, UTF-32 or Windows-1252, with
   * or without a byte-order mark. It replaces no character. After the text before them, bytes that
   * it cannot decode are an {@code IOException} that gives {@code name} and the line.
   *
   * <p>The stream is untouched until the first read, and is closed with the reader. One thread may
   * read at a time.
   */
  public static Reader of(String name, InputStream bytes) {
    return TextInput.of(Objects.requireNonNull(bytes), Objects.requireNonNull(name))
        .advising("convert it to UTF-8");
  }
}
