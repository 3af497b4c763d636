package dev.magritte.library;

import dev.magritte.common.Source;
import dev.magritte.compiler.Compiler;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** The commands that are written in Magritte, each a paragraph of {@code prelude.mag}. */
final class Prelude {
  static final String NAMES = "iter into not bool times while until";

  private Prelude() {}

  static Object make(String name) {
    for (String paragraph : text().split("\n\n", -1)) {
      if (("\n" + paragraph).contains("\n(" + name + " ")) {
        return Compiler.compileForLibrary(Source.of("prelude.mag", paragraph), Library::find);
      }
    }
    throw Library.unknown(name);
  }

  private static String text() {
    try (InputStream in = Prelude.class.getResourceAsStream("prelude.mag")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
