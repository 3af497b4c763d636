package dev.magritte.common;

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

  /** Reads a file, and names the source by its path. */
  public static Source of(Path file) throws IOException {
    return new Source(file.toString(), Files.readString(file));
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
