package dev.magritte.shell.repl;

import dev.magritte.EditorSupport;
import java.util.ArrayList;
import java.util.List;

/** Lays help out as lines for a terminal. */
final class Help {
  private static final int WIDEST = 100;
  private static final String INDENT = "  ";

  private static final List<String> OWN = List.of("help", "jobs", "stop-jobs");

  private Help() {}

  static List<String> overview(int width) {
    List<String> lines = new ArrayList<>();
    EditorSupport.helpGroups().forEach((title, names) -> addGroup(lines, title, names, width));
    addGroup(lines, "Shell", OWN, width);
    lines.add("");
    lines.add("'help NAME' describes one. Tab completes, Ctrl-C cancels and Ctrl-D leaves.");
    return lines;
  }

  private static void addGroup(List<String> lines, String title, List<String> names, int width) {
    lines.add(title);
    wrap(lines, String.join(" ", names), width);
  }

  /** The usage stands at the margin, prose is indented and examples more so. */
  static List<String> render(String markdown, int width) {
    List<String> lines = new ArrayList<>();
    List<String> paragraph = new ArrayList<>();
    boolean fenced = false;
    for (String line : (markdown + "\n\n").lines().toList()) {
      boolean isFence = line.startsWith("```");
      if (fenced || isFence || line.isBlank() || line.startsWith("|") || line.startsWith("- ")) {
        endParagraph(lines, paragraph, width);
      }
      if (isFence) {
        fenced = !fenced;
      } else if (fenced || line.isBlank() || line.startsWith("|")) {
        lines.add((INDENT + INDENT + line).stripTrailing());
      } else {
        paragraph.add(line.strip());
      }
    }
    return lines.subList(0, lines.size() - 1);
  }

  private static void endParagraph(List<String> lines, List<String> paragraph, int width) {
    String text = String.join(" ", paragraph).replaceAll("\\[([^]]+)]\\([^) ]*[.#][^) ]*\\)", "$1");
    paragraph.clear();
    if (!text.isEmpty() && (lines.isEmpty() || isFurtherUsage(lines, text))) {
      lines.add(text.replace("`", ""));
    } else if (!text.isEmpty()) {
      wrap(lines, text, width);
    }
  }

  private static boolean isFurtherUsage(List<String> lines, String text) {
    return text.matches("`[^`]+`") && lines.stream().noneMatch(line -> line.startsWith(INDENT));
  }

  private static void wrap(List<String> lines, String text, int width) {
    StringBuilder line = new StringBuilder();
    for (String word : text.split(" +", -1)) {
      if (!line.isEmpty() && line.length() + 1 + word.length() >= Math.min(width, WIDEST)) {
        lines.add(line.toString());
        line.setLength(0);
      }
      line.append(line.isEmpty() ? INDENT : " ").append(word);
    }
    lines.add(line.toString());
  }
}
