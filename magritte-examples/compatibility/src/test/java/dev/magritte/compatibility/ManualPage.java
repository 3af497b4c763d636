package dev.magritte.compatibility;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Finds the examples on a page of a released manual, and names each by its line. */
final class ManualPage {
  private static final Pattern CODE_SPAN = Pattern.compile("`([^`]+)`");

  private final String name;
  private final List<String> lines;
  private final List<Example> examples = new ArrayList<>();

  /** The rows of a table run after the nearest script above them. */
  private String lastScript = "";

  private int next;

  private ManualPage(String name, List<String> lines) {
    this.name = name;
    this.lines = lines;
  }

  static List<Example> examplesOf(Release release, Path file) throws IOException {
    String name = release + " " + release.sources().relativize(file);
    return new ManualPage(name, Files.readAllLines(file)).read();
  }

  private List<Example> read() {
    String previous = "";
    while (next < lines.size()) {
      String line = lines.get(next++);
      if (line.strip().startsWith("```")) {
        readBlock(line, previous.strip().startsWith("<!-- excerpt of "));
      } else if (line.endsWith("| Magritte | Output |")) {
        readTable();
      }
      previous = line.isBlank() ? previous : line;
    }
    return examples;
  }

  /** An excerpt is a part of a longer program, and cannot run alone. */
  private void readBlock(String fence, boolean isExcerpt) {
    String place = place();
    StringBuilder body = new StringBuilder();
    for (String line = lines.get(next++); !line.strip().equals("```"); line = lines.get(next++)) {
      body.append(line).append('\n');
    }
    String code = body.toString().indent(-fence.indexOf('`'));
    if (fence.strip().equals("```magritte")) {
      lastScript = code;
      examples.add(new ScriptExample(place, code));
    } else if (fence.strip().equals("```java") && !isExcerpt) {
      examples.add(new JavaExample(place, code));
    }
  }

  private void readTable() {
    // The line under the heading holds only dashes.
    next++;
    while (next < lines.size() && lines.get(next).startsWith("|")) {
      List<String> cells = List.of(lines.get(next++).split("(?<!\\\\)\\|"));
      String code = spans("", cells.get(cells.size() - 2));
      String output = spans("#> ", cells.get(cells.size() - 1));
      examples.add(new ScriptExample(place(), lastScript + code + output));
    }
  }

  /** Returns a line for each code span of the cell. */
  private static String spans(String prefix, String cell) {
    StringBuilder text = new StringBuilder();
    CODE_SPAN
        .matcher(cell.replace("\\|", "|"))
        .results()
        .forEach(span -> text.append(prefix).append(span.group(1)).append('\n'));
    return text.toString();
  }

  private String place() {
    return name + ":" + next;
  }
}
