package dev.magritte.docs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A fenced block tagged {@code java}, with the text of the HTML comment above it as its marker. */
record Snippet(String place, String marker, String code) {
  static final Path ROOT = Path.of("../..");

  private static final Pattern BLOCK =
      Pattern.compile("(?ms)^(?: *<!-- ([^\n]*) -->\n+)?( *)```java[ \t]*\n(.*?)^ *```");
  private static final Pattern STATED_LINE =
      Pattern.compile("(?m)(?:// prints:? |System\\.out\\.println\\(.*; +// )(.*)$");
  private static final Pattern IMPORT = Pattern.compile("(?m)^import .*;$");
  private static final String USUAL_IMPORTS =
      """
      import dev.magritte.*; import dev.magritte.common.*; import dev.magritte.jsr223.*;
      import java.io.*; import java.math.*; import java.nio.file.*; import java.time.*;
      import java.util.*; import java.util.concurrent.*; import java.util.concurrent.atomic.*;
      import java.util.function.*; import java.util.stream.*; import javax.script.*;
      """;

  /** Returns the snippets of the README and of every page under docs/. */
  static List<Snippet> all() throws IOException {
    List<Snippet> snippets = new ArrayList<>();
    for (Path folder : List.of(ROOT, ROOT.resolve("docs"))) {
      try (Stream<Path> files = Files.list(folder)) {
        for (Path page : files.filter(file -> file.toString().endsWith(".md")).sorted().toList()) {
          snippets.addAll(on(ROOT.relativize(page).toString(), Files.readString(page)));
        }
      }
    }
    return snippets;
  }

  private static List<Snippet> on(String page, String text) {
    List<Snippet> snippets = new ArrayList<>();
    for (Matcher block = BLOCK.matcher(text); block.find(); ) {
      long line = text.substring(0, block.start(3)).lines().count();
      String marker = block.group(1) == null ? "" : block.group(1);
      snippets.add(new Snippet(page + ":" + line, marker, block.group(3)));
    }
    return snippets;
  }

  String className() {
    return place.replaceAll("\\W", "_");
  }

  /** Returns a class whose static method {@code run} holds the statements. */
  String asClass() {
    return """
        %s%s
        public class %s {
          public static void run() throws Exception {
        %s
          }
        }
        """
        .formatted(
            USUAL_IMPORTS,
            String.join("\n", IMPORT.matcher(code).results().map(line -> line.group()).toList()),
            className(),
            IMPORT.matcher(code).replaceAll(""));
  }

  /** Returns the lines that the comments say it prints. */
  List<String> statedOutput() {
    return STATED_LINE.matcher(code).results().map(line -> line.group(1)).toList();
  }
}
