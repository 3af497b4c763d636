package dev.magritte.jsr223;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;

/**
 * The version that was built. It comes from a resource, because the manifest is not read on the
 * module path and is lost when a host merges jars.
 */
final class Version {
  static final String NUMBER = read();

  private Version() {}

  private static String read() {
    try (InputStream text = Version.class.getResourceAsStream("version.txt")) {
      Objects.requireNonNull(text, "version.txt is missing from the jar");
      return new String(text.readAllBytes(), UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
