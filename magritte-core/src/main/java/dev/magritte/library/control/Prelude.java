package dev.magritte.library.control;

import dev.magritte.common.Source;
import dev.magritte.compiler.Compiler;
import dev.magritte.runtime.call.Catalog;
import dev.magritte.runtime.call.Command;
import dev.magritte.runtime.call.Usage;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** The commands that are written in Magritte, each a paragraph of {@code prelude.mag}. */
final class Prelude {
  private Prelude() {}

  static Command compile(Usage usage, Catalog library) {
    for (String paragraph : text().split("\n\n", -1)) {
      if (("\n" + paragraph).contains("\n(" + usage.name() + " ")) {
        return Compiler.compileForLibrary(Source.of("prelude.mag", paragraph), usage, library);
      }
    }
    throw new IllegalStateException("the prelude has no " + usage.name());
  }

  private static String text() {
    try (InputStream in = Prelude.class.getResourceAsStream("prelude.mag")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
