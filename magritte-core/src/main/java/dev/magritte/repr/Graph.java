package dev.magritte.repr;

import dev.magritte.interpreter.Closure;
import dev.magritte.interpreter.instruction.Captures;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.call.Command;
import dev.magritte.value.Cell;
import dev.magritte.value.Crash;
import dev.magritte.value.Environment;
import dev.magritte.value.Environments;
import dev.magritte.value.OverLimit;
import dev.magritte.value.Values;
import dev.magritte.value.Vectors;
import dev.magritte.value.Work;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** All that a value reaches, through containers and through the variables of functions. */
final class Graph {
  /** A vector, an environment or a function. */
  static final class Node {
    final Object value;

    /** What must exist before it can be made: a vector's elements or an environment's parents. */
    final List<Object> parts = new ArrayList<>();

    /** Its keys or variables, each a value or a cell. These can be filled in later. */
    final Map<String, Object> variables = new LinkedHashMap<>();

    private final String where;
    private int partsSeen;
    private boolean done;

    Node(Object value, String where) {
      this.value = value;
      this.where = where;
    }
  }

  private record Reached(Object value, String where) {}

  private static final int BYTES_PER_NODE = 200;

  final Object root;

  /** Each node comes after its parts. */
  final List<Node> nodes = new ArrayList<>();

  final Helpers helpers;

  private final Realm realm;
  private final Function<String, @Nullable Object> library;
  private final IdentityHashMap<Object, Node> seen = new IdentityHashMap<>();
  private final IdentityHashMap<Cell, Integer> owners = new IdentityHashMap<>();
  private final ArrayDeque<Reached> later = new ArrayDeque<>();
  private long size;

  Graph(Object root, Realm realm, Function<String, @Nullable Object> library) {
    this.root = root;
    this.realm = realm;
    this.library = library;
    this.helpers = new Helpers(realm, library);
    ArrayDeque<Node> path = new ArrayDeque<>();
    later.add(new Reached(root, ""));
    while (!later.isEmpty()) {
      Reached next = later.remove();
      visit(next.value(), next.where(), path);
      for (Node top = path.peek(); top != null; top = path.peek()) {
        if (top.partsSeen < top.parts.size()) {
          visit(top.parts.get(top.partsSeen++), top.where, path);
        } else {
          top.done = true;
          nodes.add(path.pop());
        }
      }
    }
  }

  static Crash cycle(Object container) {
    return new Crash(
        "this " + Values.typeName(container) + " contains itself, and a cycle has no text form");
  }

  /** Tells whether several functions or environments have this variable. */
  boolean isShared(Object content) {
    return content instanceof Cell cell && owners.getOrDefault(cell, 0) > 1;
  }

  @SuppressWarnings("ReferenceEquality") // A command is its identity.
  boolean isLibraryCommand(Object value) {
    return value instanceof Command command && library.apply(command.name()) == command;
  }

  private void visit(Object value, String where, ArrayDeque<Node> path) {
    // Each value takes at least two characters to write.
    OverLimit.checkLength(2 * ++size, realm.limits());
    Work.round(size);
    if (Text.isAtom(value)) {
      return;
    }
    Node node = seen.get(value);
    if (node == null) {
      node = describe(value, where);
      Work.round(seen.size(), BYTES_PER_NODE);
      seen.put(value, node);
      path.push(node);
    } else if (!node.done) {
      throw cycle(value);
    }
  }

  private Node describe(Object value, String where) {
    Node node = new Node(value, where);
    if (Vectors.is(value)) {
      Collections.addAll(node.parts, Vectors.of(value).values());
    } else if (value instanceof Environment own) {
      node.parts.addAll(own.parents());
      for (String key : own.ownKeys()) {
        node.variables.put(key, own.ownContent(node.variables.size()));
      }
    } else if (Environments.is(value)) {
      Environments.view(value)
          .forEach((key, entry) -> node.variables.put(key, Values.fromJava(entry)));
    } else if (value instanceof Closure closure && !closure.code().isLibrary()) {
      node.variables.putAll(Captures.of(closure, realm));
      helpers
          .addThoseOf(closure, node.variables.keySet())
          .forEach((name, helper) -> later.add(new Reached(helper, " in '" + name + "'")));
    } else if (!isLibraryCommand(value)) {
      throw Text.noTextForm(value, where);
    }
    node.variables.forEach(
        (name, content) -> {
          if (!(content instanceof Cell cell) || owners.merge(cell, 1, Integer::sum) == 1) {
            later.add(new Reached(Cell.valueOf(content), " in '" + name + "'"));
          }
        });
    return node;
  }
}
