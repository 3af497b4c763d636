package dev.magritte.shell.debug;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A Mermaid flowchart of bounded size. Whatever its labels hold stays text. */
final class Diagram {
  static final int MOST_NODES = 100;

  /** Mermaid draws no more than 500. */
  private static final int MOST_EDGES = 400;

  private static final int LONGEST_LINE = 100;

  static final class Node {
    private final String id;
    private final boolean isChannel;
    final List<String> lines;
    boolean marked;

    /** How many processes it stands for. */
    long count;

    private Node(String id, boolean isChannel, List<String> lines) {
      this.id = id;
      this.isChannel = isChannel;
      this.lines = new ArrayList<>(lines);
    }
  }

  static final class Edge {
    String label = "";
    long values;
    boolean dotted;
    boolean marked;
  }

  private record Ends(Node from, Node to) {}

  private final Map<Object, Node> nodes = new LinkedHashMap<>();
  private final Map<Ends, Edge> edges = new LinkedHashMap<>();
  private boolean full;

  @Nullable Node find(Object key) {
    return nodes.get(key);
  }

  /** Adds a node, or returns null if there is no more room. */
  @Nullable Node add(Object key, boolean isChannel, List<String> lines) {
    if (nodes.size() == MOST_NODES) {
      full = true;
      return null;
    }
    Node node = new Node("n" + (nodes.size() + 1), isChannel, lines);
    nodes.put(key, node);
    return node;
  }

  /**
   * Returns the edge between two nodes. If there is no room for it, it is one that is not drawn.
   */
  Edge edge(@Nullable Node from, @Nullable Node to) {
    if (from == null || to == null) {
      return new Edge();
    }
    Ends ends = new Ends(from, to);
    if (edges.size() == MOST_EDGES && !edges.containsKey(ends)) {
      full = true;
      return new Edge();
    }
    return edges.computeIfAbsent(ends, unused -> new Edge());
  }

  void print(PrintWriter out) {
    out.println("flowchart LR");
    for (Node node : nodes.values()) {
      String label = node.lines.stream().map(Diagram::escape).collect(Collectors.joining("<br>"));
      label += node.count > 1 ? "<br>" + node.count + " processes" : "";
      String shape = node.isChannel ? "([\"" + label + "\"])" : "[\"" + label + "\"]";
      out.println("  " + node.id + shape + (node.marked ? ":::cycle" : ""));
    }
    if (full) {
      out.println("  more[\"more is left out\"]");
    }
    edges.forEach((ends, edge) -> out.println("  " + ends.from().id + arrow(edge) + ends.to().id));
    if (nodes.values().stream().anyMatch(node -> node.marked)) {
      out.println("  classDef cycle stroke:#d00,stroke-width:3px");
    }
    out.flush();
  }

  private static String arrow(Edge edge) {
    String label = edge.values > 0 ? String.valueOf(edge.values) : edge.label;
    String arrow = edge.dotted ? " -.->" : edge.marked ? " ==>" : " -->";
    return arrow + (label.isEmpty() ? " " : "|" + label + "| ");
  }

  /** Only what is known to be harmless passes: Mermaid reads HTML, Markdown and math in labels. */
  static String escape(String text) {
    StringBuilder escaped = new StringBuilder();
    int[] points = Labels.cut(text, LONGEST_LINE).codePoints().toArray();
    for (int i = 0; i < points.length; i++) {
      int c = points[i];
      int next = i + 1 < points.length ? points[i + 1] : ' ';
      // "$$" starts math, "fa:fa-x" is an icon and "http://" a link.
      boolean plain =
          Character.isLetterOrDigit(c)
              || " .,-/?!=+()'".indexOf(c) >= 0
              || (c == '$' && next != '$')
              || (c == ':' && Character.isDigit(next));
      escaped.append(plain ? Character.toString(c) : "#" + c + ";");
    }
    return escaped.toString();
  }
}
