package dev.magritte;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A page of the manual, and the script examples on it. */
public record DocsPage(String name, String text) {
  private static final Path ROOT = Path.of("..");
  private static final Pattern BLOCK = Pattern.compile("(?ms)^( *)```magritte[ \t]*\n(.*?)^ *```");
  private static final Pattern FILE =
      Pattern.compile("(?ms)^`(\\w+\\.\\w+)`:\n\n```\\w*\n(.*?)^```");
  private static final Pattern TABLE =
      Pattern.compile("(?m)^\\|.*\\| Magritte \\| Output \\|\n.*\n((?:\\|.*\n)+)");
  private static final Pattern CELL_BORDER = Pattern.compile("(?<!\\\\)\\|");
  private static final Pattern CODE_SPAN = Pattern.compile("`([^`]+)`");

  /** Returns the README and every page under docs/. */
  static List<DocsPage> all() throws IOException {
    List<DocsPage> pages = new ArrayList<>();
    for (Path folder : List.of(ROOT, ROOT.resolve("docs"))) {
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file : files.filter(each -> each.toString().endsWith(".md")).sorted().toList()) {
          pages.add(read(ROOT.relativize(file).toString()));
        }
      }
    }
    return pages;
  }

  public static DocsPage read(String name) throws IOException {
    return new DocsPage(name, Files.readString(ROOT.resolve(name)));
  }

  /** Writes the files that the page shows, each as a block under a line with its name. */
  Path writeFiles(Path folder) throws IOException {
    for (MatchResult file : FILE.matcher(text).results().toList()) {
      Files.writeString(folder.resolve(file.group(1)), file.group(2));
    }
    return folder;
  }

  /** Returns each fenced block that is tagged {@code magritte}. */
  public List<ScriptCase> blocks() {
    return BLOCK
        .matcher(text)
        .results()
        .map(block -> new ScriptCase(name + ":" + lineAt(block.start()), script(block)))
        .toList();
  }

  /**
   * Returns each row of the tables whose last columns are "Magritte" and "Output". A row runs after
   * the nearest block above it, and each code span in its last cell is a line of output.
   */
  List<ScriptCase> rows() {
    List<ScriptCase> cases = new ArrayList<>();
    for (MatchResult table : TABLE.matcher(text).results().toList()) {
      List<ScriptCase> above = new DocsPage(name, text.substring(0, table.start())).blocks();
      String setting = above.isEmpty() ? "" : above.get(above.size() - 1).text();
      long line = lineAt(table.start(1));
      for (String row : table.group(1).lines().toList()) {
        cases.add(new ScriptCase(name + ":" + line++, setting + script(row)));
      }
    }
    return cases;
  }

  /** A block in a list is indented, and its expectations must start their lines. */
  private static String script(MatchResult block) {
    return block.group(2).indent(-block.group(1).length());
  }

  private static String script(String row) {
    String[] cells = CELL_BORDER.split(row, -1);
    List<String> code = codeSpans(cells[cells.length - 3]);
    List<String> output = codeSpans(cells[cells.length - 2]);
    if (code.isEmpty() || output.isEmpty()) {
      throw new AssertionError("This row needs both code and output: " + row);
    }
    return String.join("\n", code) + "\n#> " + String.join("\n#> ", output) + "\n";
  }

  private static List<String> codeSpans(String cell) {
    return CODE_SPAN.matcher(cell.replace("\\|", "|")).results().map(s -> s.group(1)).toList();
  }

  private long lineAt(int offset) {
    return text.chars().limit(offset).filter(c -> c == '\n').count() + 1;
  }
}
