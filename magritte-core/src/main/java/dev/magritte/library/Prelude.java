package dev.magritte.library;

import dev.magritte.common.Source;
import dev.magritte.compiler.Compiler;
import dev.magritte.runtime.Command;
import dev.magritte.runtime.Proc;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** The commands that are written in Magritte, each a paragraph of {@code prelude.mag}. */
final class Prelude {
  static final String NAMES = "into not bool times while until";

  private Prelude() {}

  static Object make(String name) {
    Command function = compile(name);
    return switch (name) {
      case "into", "not", "bool" -> new Counted(function, 1, Command.ANY);
      case "times" -> new Counted(function, 2, Command.ANY);
      case "while", "until" -> new Counted(function, 2, 2);
      default -> throw Library.unknown(name);
    };
  }

  private static Command compile(String name) {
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

  /** Counts arguments as the other commands do, so that no error speaks of clauses. */
  private static final class Counted implements Command {
    private final Command function;
    private final int least;
    private final int most;

    Counted(Command function, int least, int most) {
      this.function = function;
      this.least = least;
      this.most = most;
    }

    @Override
    public String name() {
      return function.name();
    }

    @Override
    public void call(Proc p, Object[] args) {
      checkCount(args.length, least, most);
      function.call(p, args);
    }

    @Override
    public void capture(Proc p, Object[] args, Object[] results, int index) {
      checkCount(args.length, least, most);
      function.capture(p, args, results, index);
    }

    @Override
    public String toString() {
      return label();
    }
  }
}
