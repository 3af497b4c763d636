package dev.magritte.common;

import dev.magritte.text.TextInput;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** A script's text, with the name that errors show for it. Immutable and thread-safe. */
public final class Source implements Serializable {
  private static final long serialVersionUID = 1;
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  private final String name;
  private final String text;

  private Source(String name, String text) {
    this.name = Objects.requireNonNull(name, "name");
    this.text = text.startsWith(BYTE_ORDER_MARK) ? text.substring(1) : text;
  }

  /** Returns a source named {@code <script>}. */
  public static Source of(String text) {
    return new Source("<script>", text);
  }

  /** Returns a source that errors call {@code name}. */
  public static Source of(String name, String text) {
    return new Source(name, text);
  }

  /**
   * Reads a file, and names the source by its path. The file may be in UTF-8, UTF-16, UTF-32 or
   * Windows-1252, with or without a byte-order mark.
   *
   * @throws IOException if the file cannot be read, or is not text in one of those encodings
   */
  public static Source of(Path file) throws IOException {
    try (TextInput text = TextInput.of(Files.newInputStream(file), file.toString())) {
      return new Source(text.name(), text.advising("save it as UTF-8").readAll(Integer.MAX_VALUE));
    }
  }

  /** Returns the name that errors show. */
  public String name() {
    return name;
  }

  /** Returns the text, without a byte-order mark. */
  public String text() {
    return text;
  }

  @Override
  public String toString() {
    return name;
  }
}
