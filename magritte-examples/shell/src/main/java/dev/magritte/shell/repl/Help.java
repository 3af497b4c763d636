package dev.magritte.shell.repl;

import dev.magritte.EditorSupport;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The library's reference and the shell's own, as lines for a terminal. */
final class Help {
  private static final int WIDEST = 100;
  private static final String INDENT = "  ";

  private static final Map<String, String> OWN =
      Map.of(
          "help", "`help [NAME]`\n\nDescribes a command, or lists them all.",
          "jobs", "`jobs`\n\nOutputs an environment for each process in the background.",
          "stop-jobs",
              "`stop-jobs`\n\nCancels the background work that is running or sleeping, which runs"
                  + " its compensations.");

  private Help() {}

  static List<String> overview(int width) {
    List<String> lines = new ArrayList<>();
    EditorSupport.helpGroups().forEach((title, names) -> addGroup(lines, title, names, width));
    addGroup(lines, "Shell", OWN.keySet().stream().sorted().toList(), width);
    lines.add("");
    lines.add("'help NAME' describes one. Tab completes, Ctrl-C cancels and Ctrl-D leaves.");
    return lines;
  }

  static Optional<List<String>> about(String name, int width) {
    return EditorSupport.help(name)
        .or(() -> Optional.ofNullable(OWN.get(name)))
        .map(markdown -> render(markdown, width));
  }

  private static void addGroup(List<String> lines, String title, List<String> names, int width) {
    lines.add(title);
    wrap(lines, String.join(" ", names), width);
  }

  /** The usage stands at the margin, prose is indented and examples more so. */
  private static List<String> render(String markdown, int width) {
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
    if (lines.isEmpty() && !text.isEmpty()) {
      lines.add(text.replace("`", ""));
    } else if (!text.isEmpty()) {
      wrap(lines, text, width);
    }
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
