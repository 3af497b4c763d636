package dev.magritte.shell.repl;

import dev.magritte.Engine;
import dev.magritte.Script;
import dev.magritte.common.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Has {@code to-table} lay out rows that arrive a few at a time, under as few headings as can be.
 */
final class Table {
  /** Twice as many make one page of {@code to-table}, which has one heading. */
  static final int MOST_ROWS = 500;

  private static final int HEADING_LINES = 2;
  private static final int NARROWEST = 10;

  /** The user's context may be busy, or have another meaning for the command. */
  private static final Script LAYOUT =
      Engine.builder()
          .limits(Limits.none())
          .build()
          .compile("for $rows | to-table { width = $width }");

  private final UnaryOperator<String> emphasis;

  /** The last rows are laid out again with the new ones, so that the columns stay as they are. */
  private final List<Map<String, String>> recent = new ArrayList<>();

  private List<String> heading = List.of();

  Table(UnaryOperator<String> emphasis) {
    this.emphasis = emphasis;
  }

  /** Returns the lines for up to {@link #MOST_ROWS} more rows, under a heading if that is new. */
  List<String> add(List<Map<String, String>> rows, int width) {
    recent.addAll(rows);
    List<String> all =
        LAYOUT.run(Map.of("rows", recent, "width", Math.max(NARROWEST, width))).values().stream()
            .map(String::valueOf)
            .toList();
    recent.subList(0, Math.max(0, recent.size() - MOST_ROWS)).clear();
    List<String> lines = new ArrayList<>();
    if (!heading.equals(all.subList(0, HEADING_LINES))) {
      heading = List.copyOf(all.subList(0, HEADING_LINES));
      lines.addAll(List.of(emphasis.apply(heading.get(0)), heading.get(1)));
    }
    lines.addAll(all.subList(all.size() - rows.size(), all.size()));
    return lines;
  }
}
