package dev.magritte.repr;

import dev.magritte.common.Limits;
import dev.magritte.interpreter.Closure;
import dev.magritte.interpreter.FunctionCode;
import dev.magritte.runtime.call.Command;
import dev.magritte.value.Cell;
import dev.magritte.value.Numbers;
import dev.magritte.value.Vectors;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;

/**
 * Writes source that builds a graph anew. It makes each node on a line of its own, and only then
 * fills in the variables, so neither depth nor recursion needs any nesting.
 */
final class SourceWriter {
  private record Fill(String owner, String key, Object value) {}

  private final Graph graph;
  private final Text text;

  /**
   * The variables of the source: one for each node, and for each cell an environment of one key.
   */
  private final IdentityHashMap<Object, String> names = new IdentityHashMap<>();

  private final List<Fill> fills = new ArrayList<>();

  private SourceWriter(Graph graph, Limits limits) {
    this.graph = graph;
    this.text = new Text(limits);
  }

  static String write(Graph graph, Limits limits) {
    SourceWriter writer = new SourceWriter(graph, limits);
    writer.writeAll();
    return writer.text.toString();
  }

  /** Tells whether the source's last line may use this name. */
  static boolean needs(String name) {
    return name.equals("put") || name.matches("_[0-9]+");
  }

  private void writeAll() {
    for (Graph.Node node : graph.nodes) {
      List<String> holders = holders(node);
      if (graph.nodes.size() == 1 && holders.isEmpty() && graph.helpers.byName.isEmpty()) {
        text.add("put ");
        make(node, "");
        return;
      }
      String name = declare(node.value);
      text.add(holders.isEmpty() ? "" : "(with-variables ");
      make(node, name);
      text.add(holders.isEmpty() ? "\n" : " $" + String.join(" $", holders) + ")\n");
    }
    for (Fill fill : fills) {
      text.add("$" + fill.owner() + "!").atom(fill.key()).add(" = ");
      value(fill.value());
      text.add("\n");
    }
    graph.helpers.byName.forEach(
        (name, helper) -> text.atom(name).add(" = $" + names.get(helper) + "\n"));
    text.add("put ");
    value(graph.root);
  }

  /** Declares the variables of a node that cannot be written in it, and returns their holders. */
  private List<String> holders(Graph.Node node) {
    List<String> holders = new ArrayList<>();
    node.variables.forEach(
        (key, content) -> {
          Object value = Cell.valueOf(content);
          boolean outside =
              graph.isShared(content)
                  || (node.value instanceof Closure closure
                      && (!isLiteral(value) || key.equals(closure.name())));
          if (outside && !names.containsKey(content)) {
            String holder = declare(content);
            text.add("{ ");
            binding(holder, key, value);
            text.add(" }\n");
          }
          if (outside) {
            holders.add(names.get(content));
          }
        });
    return holders;
  }

  private String declare(Object thing) {
    String name = "_" + (names.size() + 1);
    names.put(thing, name);
    text.add(name + " = ");
    return name;
  }

  private void make(Graph.Node node, String name) {
    if (graph.isLibraryCommand(node.value)) {
      text.add("%" + ((Command) node.value).name());
    } else if (node.value instanceof Closure closure) {
      function(node, closure);
    } else if (Vectors.is(node.value)) {
      text.add("[");
      for (int i = 0; i < node.parts.size(); i++) {
        text.add(i == 0 ? "" : " ");
        value(node.parts.get(i));
      }
      text.add("]");
    } else {
      text.add("{ ");
      for (Object parent : node.parts) {
        text.add("+$" + names.get(parent) + "; ");
      }
      variables(node, name);
      text.add("}");
    }
  }

  private void function(Graph.Node node, Closure closure) {
    FunctionCode.Origin origin = Objects.requireNonNull(closure.code().origin());
    String name = closure.name();
    // Under its own name, a function would take a command of that name for itself.
    boolean named =
        !name.equals("lambda")
            && (node.variables.containsKey(name) || !origin.freeNames().contains(name));
    text.add(named ? "{ " : "(");
    variables(node, "");
    if (named) {
      text.atom(name).add(" = " + origin.text() + " }!").atom(name);
    } else {
      text.add(origin.text() + ")");
    }
  }

  private void variables(Graph.Node node, String owner) {
    node.variables.forEach(
        (key, content) -> {
          boolean held = content instanceof Cell && names.containsKey(content);
          binding(owner, key, held ? 0L : Cell.valueOf(content));
          text.add("; ");
        });
  }

  /** Writes {@code key = value}, with a stand-in if the value must wait. */
  private void binding(String owner, String key, Object value) {
    text.atom(key).add(" = ").atom(isLiteral(value) ? value : 0L);
    if (!isLiteral(value)) {
      fills.add(new Fill(owner, key, value));
    }
  }

  private void value(Object value) {
    if (Text.isAtom(value)) {
      text.atom(value);
    } else {
      text.add("$" + names.get(value));
    }
  }

  /** Tells whether a value is written without any name, which a key beside it could hide. */
  private static boolean isLiteral(Object value) {
    return value instanceof String || (Numbers.is(value) && !(value instanceof Double));
  }
}
